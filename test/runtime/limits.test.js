import test from 'ava';
import { cpuQuota, threadsThatFit } from '#src/runtime/limits.js';

const quotaIs = test.macro((t, groups, files, cores) => {
  const read = (path) => (path === '/proc/self/cgroup' ? groups : (files[path.replace('/sys/fs/cgroup/', '')] ?? ''));
  t.is(cpuQuota(read), cores);
});

test('a system without control groups has no quota', quotaIs, '', {}, Infinity);
test('nor has a group that sets none', quotaIs, '0::/\n', { 'cpu.max': 'max 100000\n' }, Infinity);
test('a container sees its quota at the top', quotaIs, '0::/\n', { 'cpu.max': '150000 100000\n' }, 1.5);
test('a group above counts', quotaIs, '0::/a/b\n', { 'a/cpu.max': '200 100\n', 'a/b/cpu.max': '800 100\n' }, 2);

const VERSION_1 = '5:memory:/docker/x\n3:cpu,cpuacct:/docker/x\n';
const quotaOf = (quota) => ({ 'cpu/cpu.cfs_quota_us': `${quota}\n`, 'cpu/cpu.cfs_period_us': '100000\n' });
test('version 1 has two files', quotaIs, VERSION_1, quotaOf(400000), 4);
test('and writes -1 for none', quotaIs, VERSION_1, quotaOf(-1), Infinity);

test("a container's memory bounds the threads", (t) => {
  const { constrainedMemory } = process;
  t.teardown(() => Object.assign(process, { constrainedMemory }));
  process.constrainedMemory = () => 3.25 * process.memoryUsage.rss();
  t.deepEqual([threadsThatFit(1), threadsThatFit(2)], [3, 6]);
});
