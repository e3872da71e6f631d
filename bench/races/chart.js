// Draws the headline races as an SVG: for each, our time as a share of native Dart Sass's.
const WIDTH = 760;
const LABEL_WIDTH = 220;
const BAR_WIDTH = 380;
const BAR_HEIGHT = 15;
const ROW_HEIGHT = 48;
const TOP = 44;
const COLORS = { ours: '#bf4080', native: '#a8afb8' };

const duration = (ms) => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`);
const text = (x, y, words, style = '') => `<text x="${x}" y="${y}"${style}>${words}</text>`;
const box = (x, y, width, fill) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${BAR_HEIGHT}" rx="2" fill="${fill}"/>`;

function drawRow({ label, ours, native }, at) {
  const y = TOP + at * ROW_HEIGHT;
  const bar = (top, ms, fill, note) => {
    const width = Math.max(2, Math.round((BAR_WIDTH * ms) / Math.max(ours.ms, native.ms)));
    return box(LABEL_WIDTH, top, width, fill) + text(LABEL_WIDTH + width + 6, top + 12, duration(ms) + note);
  };
  return [
    text(LABEL_WIDTH - 12, y + 21, label, ' text-anchor="end"'),
    bar(y, ours.ms, COLORS.ours, ` <tspan font-weight="bold">${(native.ms / ours.ms).toFixed(1)}x as fast</tspan>`),
    bar(y + BAR_HEIGHT + 2, native.ms, COLORS.native, ''),
  ].join('');
}

export function drawChart(rows) {
  const height = TOP + rows.length * ROW_HEIGHT;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="sans-serif" font-size="13" fill="#24292f">`,
    '<title>Build times of sassbuild and native Dart Sass. Shorter is faster.</title>',
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    box(LABEL_WIDTH, 12, BAR_HEIGHT, COLORS.ours) + text(LABEL_WIDTH + 21, 24, 'sassbuild'),
    box(LABEL_WIDTH + 110, 12, BAR_HEIGHT, COLORS.native) + text(LABEL_WIDTH + 131, 24, 'native Dart Sass'),
    ...rows.map(drawRow),
    '</svg>\n',
  ].join('\n');
}
