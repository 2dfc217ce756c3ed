// Weak definitions, which give way to the real ones.
#include "core/ask/cycles.h"
#include "core/ask/describe.h"
#include "core/base/status_macros.h"
#include "core/engine/engine.h"

namespace negpath {

std::unique_ptr<ResultChecker> ResultChecker::For(const NamedGraph&, const StopToken&) {
  return nullptr;
}

}  // namespace negpath
