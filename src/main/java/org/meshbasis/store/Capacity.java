package org.meshbasis.store;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.meshbasis.request.Refused;
import org.meshbasis.settings.Settings;
import org.springframework.stereotype.Component;

/** Refuses new data before a limit is passed.  */
@Component
public class Capacity {

    private final @Nullable Path directory;
    private final long reserve;

    Capacity(Settings settings, Database database) {
        directory = database.directory();
        reserve = settings.diskReserve().toBytes();
    }

    /** H2 closes the database when a write fails, so writing stops while there is still room to finish jobs. */
    public void requireDisk(long bytes) {
        if (!hasDisk(bytes)) {
            throw Disk.full();
        }
    }

    boolean hasDisk(long bytes) {
        return directory == null || directory.toFile().getUsableSpace() >= reserve + bytes;
    }

    /** Demands room for a total of that many, and names the setting that allows more. */
    public void requireRoom(long total, long limit, String things, String setting) {
        if (total > limit) {
            throw new Refused(
                    Refused.Reason.FULL,
                    "The store is at its limit of " + limit + " " + things
                            + ". What it holds is still served. Its operator can raise meshbasis." + setting + ".");
        }
        requireDisk(0);
    }
}
