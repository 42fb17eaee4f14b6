// Hands the comments that may suppress findings to the analysis.
#pragma once
#include "core/source/analysis.h"

void helena_collect_comments(Analysis *analysis);
