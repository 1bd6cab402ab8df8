/* A library stays loaded, and its symbols are global, just as if the program had linked it. */
#include "cli/on_demand/bind.h"

#include <dlfcn.h>
#include <stdlib.h>

#include "cli/message.h"

void *cli_bind_stub(cli_stub *stub) {
    void *library = dlopen(stub->library, RTLD_LAZY | RTLD_GLOBAL);
    void *function = library ? dlsym(library, stub->function) : NULL;
    if (!function) {
        cli_error("this needs the library %s, which cannot be loaded: %s; install the package that "
                  "has it",
                  stub->library, dlerror());
        _Exit(CLI_FAILURE); /* other threads may be at work */
    }
    stub->target = function;
    return function;
}
