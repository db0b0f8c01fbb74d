// The commands of `trivium`. Each throws an Error if it fails. Only main.cc and
// serve_syntax.cc know the syntax of the command line, since CLI11 is slow to
// compile.

#ifndef TRIVIUM_TOOLS_COMMANDS_H_
#define TRIVIUM_TOOLS_COMMANDS_H_

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/database.h"
#include "server/server.h"

namespace trivium {

struct ImportCommand {
  std::string directory;
  std::vector<std::string> paths;
  ImportFile each_file;  // All but the path.
  ImportOptions options;
  bool lenient = false;
  std::string rejects;  // By default, beside the store.
};

struct IndexCommand {
  std::string directory;
  Indexes indexes;
  bool drop = false;
  ImportOptions options;
};

struct ExportCommand {
  std::string directory;
  std::optional<RdfFormat> format;
  std::optional<std::string> graph;
};

struct InfoCommand {
  std::string directory;
};

struct QueryCommand {
  std::string source;  // A store, an RDF file or an endpoint.
  std::string text;
  std::string file;                    // Holds the text, unless empty.
  std::optional<ResultFormat> format;  // By default, what suits the output.
  QueryOptions options;
  ImportOptions import;  // For an RDF file.
  bool explain = false;
  bool profile = false;
};

struct ServeCommand {
  std::string source;  // A store or an RDF file.
  ServerOptions options;
  std::string token_file;
};

struct UpdateCommand {
  std::string directory;  // Or an endpoint.
  std::string token_file;
  std::string text;
  std::string file;  // Holds the text, unless empty.
  UpdateOptions options;
};

struct PrefixesCommand {
  std::string directory;
  std::map<std::string, std::optional<std::string>> changes;
};

struct CompactCommand {
  std::string directory;
};

struct CheckCommand {
  std::string directory;
};

struct BackupCommand {
  std::string directory;
  std::string destination;
};

bool IsUrl(const std::string& source);

void Run(const ImportCommand& command);
void Run(const IndexCommand& command);
void Run(const ExportCommand& command);
void Run(const InfoCommand& command);
void Run(const QueryCommand& command);
void Run(const ServeCommand& command);
void Run(const UpdateCommand& command);
void Run(const PrefixesCommand& command);
void Run(const CompactCommand& command);
void Run(const CheckCommand& command);
void Run(const BackupCommand& command);

}  // namespace trivium

#endif  // TRIVIUM_TOOLS_COMMANDS_H_
