#ifndef TRIVIUM_TESTS_SUPPORT_W3C_MANIFEST_H_
#define TRIVIUM_TESTS_SUPPORT_W3C_MANIFEST_H_

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "rdf/term.h"
#include "tests/support/memory_graph.h"

namespace trivium {

// The IRI of a name in the W3C's vocabulary for manifests, "mf:".
std::string ManifestIri(std::string_view local_name);

// One test of a W3C manifest.
struct ManifestEntry {
  std::shared_ptr<const MemoryGraph> graph;  // Of the manifest that lists it.
  Term manifest;
  Term test;
  std::string type;  // The local name, such as "TestTurtleEval".
  Term action;
  Term result;  // Empty if there is none.
};

// The mf:entries of a manifest and of all that it includes, in order.
std::vector<ManifestEntry> ReadManifestEntries(const std::string& path);

}  // namespace trivium

#endif  // TRIVIUM_TESTS_SUPPORT_W3C_MANIFEST_H_
