#ifndef TRIVIUM_RDF_READERS_SIGNATURES_H_
#define TRIVIUM_RDF_READERS_SIGNATURES_H_

#include <cstddef>
#include <string_view>

#include "rdf/reader.h"

namespace trivium {

inline constexpr size_t kSignatureBytes = 16;

// Throws, saying what the input is and what to do, if its first kSignatureBytes
// show that it is not text of the expected kind.
void RefuseForeignContent(std::string_view start, const ReadOptions& options);

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_SIGNATURES_H_
