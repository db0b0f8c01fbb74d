#include "engine/import/sources.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "rdf/input/detection.h"
#include "rdf/iri.h"

namespace trivium {
namespace {

namespace fs = std::filesystem;

// Throws unless the file can be read. Nothing if it is not a regular file.
std::optional<uint64_t> CheckedSize(const std::string& path) {
  struct stat status = {};
  const int result =
      path == "-" ? fstat(STDIN_FILENO, &status) : stat(path.c_str(), &status);
  // A pipe is left alone: opening and closing it would end its writer.
  if (result == 0 && !S_ISREG(status.st_mode)) return std::nullopt;
  FileSource(path);
  return status.st_size;
}

ImportSource Prepare(const ImportFile& file, const std::string& path) {
  ImportSource source = {.path = path,
                         .info = DocumentInfo::OfFile(path),
                         .size = CheckedSize(path)};
  source.info.stated_format = file.format;
  source.info.encoding = file.encoding;
  if (!file.base_iri.empty()) {
    CheckAbsoluteIri(file.base_iri, "base");
    source.info.base_iri = file.base_iri;
    source.info.base_is_address = false;
  }
  if (!file.graph.empty()) {
    CheckAbsoluteIri(file.graph, "graph");
    source.graph = Term::Iri(file.graph);
  }
  return source;
}

std::vector<std::string> RdfFilesIn(const std::string& folder,
                                    std::vector<std::string>& passed_over) {
  std::vector<std::string> paths;
  std::vector<std::string> archives;
  std::error_code error;
  const auto links = fs::directory_options::follow_directory_symlink;
  for (fs::recursive_directory_iterator entry(folder, links, error), end;
       !error && entry != end; entry.increment(error)) {
    std::error_code unknown;
    if (IsHiddenName(entry->path().filename())) {
      entry.disable_recursion_pending();
    } else if (!entry->is_directory(unknown)) {
      const std::string path = entry->path();
      if (FormatOfName(path)) {
        paths.push_back(path);
      } else {
        (IsArchiveName(path) ? archives : passed_over).push_back(path);
      }
    }
  }
  if (error) {
    throw Error(Error::Cause::kIo, "cannot read all of the folder " + folder +
                                       ": " + error.message());
  }
  // Beside RDF files, an archive is most likely what they were unpacked from.
  std::ranges::move(archives,
                    std::back_inserter(paths.empty() ? paths : passed_over));
  if (paths.empty()) {
    throw Error(
        Error::Cause::kNotFound,
        "the folder " + folder +
            " has no file with a name like .nt, .nq, .ttl, .trig, .rdf or "
            ".jsonld: name the files themselves");
  }
  std::ranges::sort(paths);
  // Links can lead to one file twice, which would double its blank nodes.
  std::set<fs::path> seen;
  std::erase_if(paths, [&](const std::string& path) {
    return !seen.insert(fs::weakly_canonical(path)).second;
  });
  return paths;
}

}  // namespace

std::vector<ImportSource> FindSources(const std::vector<ImportFile>& files,
                                      std::vector<std::string>& passed_over) {
  if (std::ranges::count(files, "-", &ImportFile::path) > 1) {
    throw Error(Error::Cause::kInvalid, "standard input can be read only once");
  }
  std::vector<ImportSource> sources;
  for (const ImportFile& file : files) {
    if (std::error_code ignored;
        file.path == "-" || !fs::is_directory(file.path, ignored)) {
      sources.push_back(Prepare(file, file.path));
      continue;
    }
    for (const std::string& path : RdfFilesIn(file.path, passed_over)) {
      sources.emplace_back(Prepare(file, path)).in_folder = true;
    }
  }
  std::ranges::sort(passed_over);
  return sources;
}

}  // namespace trivium
