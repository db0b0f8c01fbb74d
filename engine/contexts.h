#ifndef TRIVIUM_ENGINE_CONTEXTS_H_
#define TRIVIUM_ENGINE_CONTEXTS_H_

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace trivium {

// Where the contexts that JSON-LD names may come from.
struct ContextSources {
  std::map<std::string, std::string> files;  // By the contexts' IRIs.
  std::vector<std::string> allowed_hosts;
  // Whether the input is a file of this machine, and so may name others.
  bool may_read_files = false;
  std::function<bool()> should_stop;
};

// For ReadOptions::load_context. It fetches each context once, and is
// thread-safe.
std::function<std::string(const std::string& iri)> ContextLoader(
    ContextSources sources);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_CONTEXTS_H_
