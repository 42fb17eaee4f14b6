// What the scripts around a request's document export. A worker calls this.
#pragma once
#include "server/lsp/request.h"

// From the open documents and the index. Until the index is ready, or without one, a search of
// bounded size takes its place. The result lives as long as the request.
ExportList request_exports(Request *request);
