package io.scanfarm.worker;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;

/** How much memory jobs can share. */
final class MachineMemory {
    private MachineMemory() {}

    /** In a container, its limit. */
    static long totalBytes() {
        return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    }
}
