package org.meshbasis.job;

/** Each lane has its own queue and threads, so that minutes of work on a system never hold up a search, and neither holds up a basis. */
enum Lane {
    QUICK("quick_task"),
    SEARCH("search_task"),
    LONG("long_task");

    private static final int WORKERS_PER_LONG_THREAD = 4;

    private final String table;

    Lane(String table) {
        this.table = table;
    }

    String table() {
        return table;
    }

    int threads(int workers) {
        return this == LONG ? Math.max(1, workers / WORKERS_PER_LONG_THREAD) : workers;
    }
}
