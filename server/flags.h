// negpathd's command line. Each flag --some-name can also be given as NEGPATH_SOME_NAME.
#pragma once

#include <variant>

#include "server/rpc/options.h"

namespace negpath::server {

struct Invocation {
  ServerOptions options;
  // Ask the server that has these options whether it is ready, and serve nothing.
  bool health_check = false;
};

// What to do; or an exit status, once help or a usage error has been printed.
std::variant<Invocation, int> ParseFlags(int argc, char** argv);

}  // namespace negpath::server
