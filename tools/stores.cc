#include "tools/stores.h"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "absl/cleanup/cleanup.h"
#include "tools/terminal.h"

namespace trivium {

namespace fs = std::filesystem;

bool IsFile(const std::string& path) {
  std::error_code ignored;
  return path == "-" ||
         (fs::exists(path, ignored) && !fs::is_directory(path, ignored));
}

Database OpenStore(const std::string& directory) {
  try {
    return Database::Open(directory);
  } catch (const Error& error) {
    const bool file = IsFile(directory);
    if (!file && error.cause() != Error::Cause::kNotFound) throw;
    throw Error(error.cause(),
                std::string(error.what()) + ": make one with `trivium import " +
                    (file ? "DB " + directory : directory + " FILE") + "`");
  }
}

Database OpenStoreOrFile(const std::string& path, ImportOptions options) {
  if (!IsFile(path)) return OpenStore(path);
  std::string directory = fs::temp_directory_path() / "trivium-XXXXXX";
  CatchInterrupts();
  if (mkdtemp(directory.data()) == nullptr) {
    throw Error(Error::Cause::kIo,
                "cannot create " + directory + ": " + std::strerror(errno));
  }
  // An open store stays readable without its names.
  const absl::Cleanup remove = [&directory] {
    std::error_code ignored;
    fs::remove_all(directory, ignored);
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, SIG_DFL);
  };
  const auto check = [](const ImportProgress& /*progress*/) {
    if (Interrupted())
      throw Error(Error::Cause::kCancelled, "reading the file was cancelled");
  };
  Database database = Database::OpenOrCreate(directory);
  options.on_progress = check;
  PrintWarnings(database.Import({{.path = path}}, options).warnings);
  check({});
  return database;
}

void PrintWarnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings)
    std::fprintf(stderr, "trivium: warning: %s\n", warning.c_str());
}

}  // namespace trivium
