#ifndef TRIVIUM_TOOLS_SYNTAX_H_
#define TRIVIUM_TOOLS_SYNTAX_H_

// The options that several commands have.

#include <CLI/CLI.hpp>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "tools/commands.h"
#include "tools/spelling.h"

namespace trivium {

// An option that takes the first of one of the pairs in `names`.
template <typename Choice, typename Names>
void AddChoice(CLI::App& app, const char* option, Choice& choice,
               const Names& names, const char* help) {
  const std::map<std::string, typename Names::value_type::second_type> choices(
      names.begin(), names.end());
  std::vector<std::string> words;
  words.reserve(choices.size());
  for (const auto& each : choices) words.push_back(each.first);
  app.add_option_function<std::string>(
         option,
         [&choice, choices](const std::string& name) {
           choice = choices.at(name);
         },
         help)
      ->type_name("NAME")
      ->transform(AsOneOf(std::move(words)));
}

inline void AddInference(CLI::App& app, Inference& inference) {
  AddChoice(app, "--inference", inference, kInferenceNames,
            "The rules by which queries see more triples (default: none)");
}

inline void AddDialect(CLI::App& app, Dialect& dialect) {
  AddChoice(app, "--dialect", dialect, kDialectNames,
            "The flavour of SPARQL (default: standard)");
}

inline CLI::Option* AddTokenFile(CLI::App& app, std::string& file) {
  return app
      .add_option("--token-file", file,
                  "Holds the bearer token for writing (or set TRIVIUM_TOKEN)")
      ->type_name("FILE");
}

inline void AddUnionFlag(CLI::App& app, bool& flag) {
  app.add_flag("--union-default-graph", flag,
               "Make the default graph the union of all graphs");
}

inline CLI::Validator Size() { return CLI::AsSizeValue(false).description(""); }

inline void AddContexts(CLI::App& app,
                        std::map<std::string, std::string>& contexts) {
  const auto add = [&contexts](const std::vector<std::string>& pairs) {
    for (const std::string& pair : pairs) {
      const size_t at = pair.rfind('=');
      if (at == pair.npos)
        throw CLI::ValidationError("--context", "expected IRI=FILE");
      contexts[pair.substr(0, at)] = pair.substr(at + 1);
    }
  };
  app.add_option_function<std::vector<std::string>>(
         "--context", add, "The file to read for a context of JSON-LD")
      ->type_name("IRI=FILE")
      ->allow_extra_args(false);
}

inline void AddAllowedHosts(
    CLI::App& app,
    const std::function<void(const std::vector<std::string>&)>& set,
    const char* help) {
  app.add_option_function<std::vector<std::string>>("--allow-host", set, help)
      ->type_name("HOST[:PORT]")
      ->allow_extra_args(false);
}

inline void AddThreads(CLI::App& app, uint32_t& threads) {
  app.add_option("--threads", threads,
                 "The most for one join (default: the cores, up to 8)")
      ->type_name("N")
      ->check(CLI::Range(1U, 256U).description(""));
}

void AddServe(CLI::App& app, ServeCommand& command);

}  // namespace trivium

#endif  // TRIVIUM_TOOLS_SYNTAX_H_
