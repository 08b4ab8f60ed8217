/* What open.c and store.c share. */
#pragma once

#include <sqlite3.h>

#include "reports/store/store.h"

struct cb_store {
    char *path;
    sqlite3 *db;
    GHashTable *prepared; /* from a query's name to its GPtrArray of statements */
    GError *failure;
};

/* Makes SQLite's latest error stick. Returns false. */
bool cb_store_fail(cb_store *store);
