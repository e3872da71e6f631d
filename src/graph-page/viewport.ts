// Shows a picture that may be larger than its pane. It scrolls as any pane does, and can also be dragged and zoomed.
import type { Box } from './dom.js';

const [MIN_ZOOM, MAX_ZOOM] = [0.1, 2];
/** A picture is first shown whole only if its text stays readable. */
const MIN_READABLE_ZOOM = 0.8;

export class Viewport {
  private size = { width: 1, height: 1 };
  private zoom = 1;

  /** `frame` is inside `pane` and takes the zoomed size of `picture`, which is inside it. */
  constructor(
    private readonly pane: HTMLElement,
    private readonly frame: HTMLElement,
    private readonly picture: HTMLElement,
  ) {
    pane.addEventListener('pointerdown', (event) => {
      const isOnBackground = !(event.target as Element).closest('button') && event.offsetX < pane.clientWidth;
      if (event.pointerType === 'mouse' && event.button === 0 && isOnBackground)
        pane.setPointerCapture(event.pointerId);
    });
    pane.addEventListener('pointermove', ({ pointerId, movementX, movementY }) => {
      if (pane.hasPointerCapture(pointerId)) pane.scrollBy(-movementX, -movementY);
    });
    // A pinch on a touchpad also arrives as a wheel with Control held.
    const zoomByWheel = (event: WheelEvent): void => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(2 ** (-Math.max(-50, Math.min(50, event.deltaY)) / 150));
    };
    pane.addEventListener('wheel', zoomByWheel, { passive: false });
  }

  /** Takes a new picture, with `focus` in view. */
  show(size: { width: number; height: number }, focus: Box | undefined, keepsZoom: boolean): void {
    this.size = size;
    Object.assign(this.picture.style, { width: `${size.width}px`, height: `${size.height}px` });
    const fitting = [this.zoomToFit(), this.pane.clientWidth / size.width].find((zoom) => zoom >= MIN_READABLE_ZOOM);
    this.setZoom(keepsZoom ? this.zoom : Math.min(1, fitting ?? 1));
    if (focus) this.centre(focus.x + focus.width / 2, focus.y + focus.height / 2);
  }

  /** Scrolls the pane, and never the page. */
  reveal({ x, y, width, height }: Box): void {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.pane;
    const isInView = (start: number, length: number, scrolled: number, room: number): boolean =>
      start * this.zoom >= scrolled && (start + length) * this.zoom <= scrolled + room;
    if (isInView(x, width, scrollLeft, clientWidth) && isInView(y, height, scrollTop, clientHeight)) return;
    this.centre(x + width / 2, y + height / 2);
  }

  zoomBy(factor: number): void {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.pane;
    const x = scrollLeft + Math.min(clientWidth, this.frame.offsetWidth) / 2;
    const y = scrollTop + Math.min(clientHeight, this.frame.offsetHeight) / 2;
    const before = this.zoom;
    this.setZoom(before * factor);
    this.centre(x / before, y / before);
  }

  fit(): void {
    this.setZoom(Math.min(1, this.zoomToFit()));
  }

  private zoomToFit(): number {
    return Math.min(this.pane.clientWidth / this.size.width, this.pane.clientHeight / this.size.height);
  }

  private setZoom(zoom: number): void {
    this.zoom = Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, zoom));
    this.picture.style.scale = `${this.zoom}`;
    this.frame.style.width = `${Math.floor(this.size.width * this.zoom)}px`;
    this.frame.style.height = `${Math.floor(this.size.height * this.zoom)}px`;
  }

  private centre(x: number, y: number): void {
    this.pane.scrollTo(x * this.zoom - this.pane.clientWidth / 2, y * this.zoom - this.pane.clientHeight / 2);
  }
}
