package org.pcsp.bench.study;

import com.sun.management.ThreadMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;

/** How far the heap grows during a run. It includes garbage, of which a small young generation leaves little. */
final class HeapMeter {
    private static final long LITTER = 4 << 20;

    private final List<MemoryPoolMXBean> pools = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .toList();
    private final List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
    private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private long clean;
    private long lasting;
    private long allocated;
    private long collections;

    /** Collects first if earlier runs have left much behind; doing so every time would outweigh a tiny run. */
    void start() {
        if (lasting() > clean + LITTER) {
            System.gc();
            clean = lasting();
        }
        pools.forEach(MemoryPoolMXBean::resetPeakUsage);
        lasting = lasting();
        collections = collections();
        allocated = threads.getCurrentThreadAllocatedBytes();
    }

    long peak(int threadCount) {
        long own = threads.getCurrentThreadAllocatedBytes() - allocated;
        if (threadCount == 1 && collections() == collections) {
            return own;
        }
        long peak =
                pools.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum() - lasting;
        return Math.max(0, threadCount == 1 ? Math.min(own, peak) : peak);
    }

    private long lasting() {
        return pools.stream()
                .filter(pool -> !pool.getName().contains("Eden"))
                .mapToLong(pool -> pool.getUsage().getUsed())
                .sum();
    }

    private long collections() {
        return collectors.stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }
}
