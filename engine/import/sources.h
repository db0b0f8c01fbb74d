#ifndef TRIVIUM_ENGINE_IMPORT_SOURCES_H_
#define TRIVIUM_ENGINE_IMPORT_SOURCES_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/database.h"
#include "rdf/input/document.h"

namespace trivium {

// A file of an import, checked and ready to be read.
struct ImportSource {
  std::string path;
  DocumentInfo info;
  Term graph;                    // For triples that name none.
  std::optional<uint64_t> size;  // Unknown for a pipe.
  std::string blank_prefix;
  bool in_folder = false;  // Then it may be an archive without RDF.
};

// Replaces folders by their RDF files and archives, and adds the others to
// `passed_over`. Throws unless every file can be read and has valid options.
std::vector<ImportSource> FindSources(const std::vector<ImportFile>& files,
                                      std::vector<std::string>& passed_over);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_IMPORT_SOURCES_H_
