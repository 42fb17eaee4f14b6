// The program's exit statuses.
#pragma once

enum {
    STATUS_CLEAN = 0,
    STATUS_FOUND = 1,   // A finding, a script that failed, or a file that needs formatting.
    STATUS_TROUBLE = 2, // Wrong usage, bad configuration or an unreadable path.
};
