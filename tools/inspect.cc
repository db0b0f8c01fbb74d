// The commands that tell what a store holds.

#include <algorithm>
#include <string>

#include "fmt/format.h"
#include "tools/commands.h"
#include "tools/stores.h"
#include "tools/terminal.h"

namespace trivium {

void Run(const ExportCommand& command) {
  const Database database = OpenStore(command.directory);
  Print([&](const ByteSink& sink) {
    database.Export(command.format.value_or(RdfFormat::kNQuads), sink,
                    command.graph);
  });
}

void Run(const InfoCommand& command) {
  const StoreInfo info = OpenStore(command.directory).Info();
  std::string text;
  const auto line = [&](const char* name, uint64_t number,
                        const std::string& rest = "") {
    text += fmt::format("{:<24}{:>15}{}\n", name, Grouped(number), rest);
  };
  const auto size = [&](const char* name, uint64_t bytes) {
    const double each =
        static_cast<double>(bytes) /
        static_cast<double>(std::max<uint64_t>(info.statements, 1));
    line(name, bytes, fmt::format(" bytes, {:.1f} a statement", each));
  };
  line("format version", info.format_version);
  line("statements", info.statements);
  line("  in the default graph", info.default_graph_triples);
  line("  changed, not compacted", info.changes);
  line("named graphs", info.named_graphs);
  line("terms", info.terms);
  line("predicates", info.predicates);
  size("file", info.file_bytes);
  size("  dictionary", info.dictionary_bytes);
  size("  indexes", info.index_bytes);
  if (const auto [has_text, has_stems, has_geo] = info.optional_indexes;
      has_text || has_geo) {
    size(fmt::format(" {}{}{}", has_text ? " text" : "",
                     has_stems ? " stems" : "", has_geo ? " geo" : "")
             .c_str(),
         info.optional_index_bytes);
  }
  if (!info.largest_predicates.empty()) text += "\nlargest predicates\n";
  for (const auto& [iri, statements] : info.largest_predicates) {
    text += fmt::format("{:>15}  <{}>\n", Grouped(statements), iri);
  }
  Print(text);
}

}  // namespace trivium
