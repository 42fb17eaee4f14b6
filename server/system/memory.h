// Keeps the resident memory near what the open documents need. Does nothing but with glibc.
#pragma once

// Call before any thread starts.
void memory_prepare(void);

// Gives freed memory back to the system. It is slow to fetch again, so call this in a pause or
// after work that will not soon be repeated. Any thread may.
void memory_give_back(void);
