// The program's commands. Each takes the arguments from its own name on, and gives the exit status.
#pragma once
#include "server/system/status.h"

int command_serve(int argc, char **argv);
int command_check(int argc, char **argv);
int command_eval(int argc, char **argv);
int command_format(int argc, char **argv);
int command_explain(int argc, char **argv);
