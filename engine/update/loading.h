#ifndef TRIVIUM_ENGINE_UPDATE_LOADING_H_
#define TRIVIUM_ENGINE_UPDATE_LOADING_H_

#include <string>

#include "engine/database.h"
#include "rdf/input/document.h"

namespace trivium {

// The arguments for ForEachDocument.
struct LoadSource {
  ByteSource bytes;
  DocumentInfo info;
};

// Opens the source of a LOAD, as far as the options allow that. A download
// goes on as `bytes` is read, which throws kRemote if it turns out to be cut.
LoadSource OpenSource(const std::string& iri, const UpdateOptions& options);

// Lets the documents of `info` get their JSON-LD contexts as the options allow.
void AllowContexts(const UpdateOptions& options, DocumentInfo& info);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_UPDATE_LOADING_H_
