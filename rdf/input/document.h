#ifndef TRIVIUM_RDF_INPUT_DOCUMENT_H_
#define TRIVIUM_RDF_INPUT_DOCUMENT_H_

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "rdf/byte_source.h"
#include "rdf/formats.h"
#include "rdf/readers/reader.h"

namespace trivium {

// What is known of a document before it is opened.
struct DocumentInfo {
  // What a path says, "-" being standard input.
  static DocumentInfo OfFile(const std::string& path);

  std::string name;      // For messages.
  std::string base_iri;  // May be empty.
  // Whether that is the input's own address. If so, the base of a member of an
  // archive is that address with the member's path added.
  bool base_is_address = false;
  // A hint, which the content overrules.
  std::optional<RdfFormat> named_format;
  std::optional<RdfFormat> stated_format;  // Overrules the content.
  std::string encoding;                    // See AsUtf8.
  // These are as in ReadOptions.
  std::string temp_directory;
  std::function<std::string(const std::string& iri)> load_context;
  // If set, it is told the size of each piece of the input, once unpacked,
  // whether it is read or skipped. Throwing ends the reading.
  std::function<void(size_t bytes)> on_unpacked;
  // If set, it is told of each member of an archive that is not read, as its
  // name is not that of RDF. Hidden ones are left out.
  std::function<void(const std::string& name)> on_passed_over;
};

// The arguments for ReadRdf.
struct Document {
  ByteSource text;
  ReadOptions options;
};

// Unpacks and decodes a document as people have saved it, and finds its format.
// Throws if its start shows that it is no RDF.
Document OpenDocument(ByteSource bytes, const DocumentInfo& info);

// The documents of an input: the members of a zip or tar archive whose names
// are those of RDF, or else the one that the input is. Not thread-safe.
class Documents {
 public:
  Documents(ByteSource bytes, DocumentInfo info);
  ~Documents();

  // Opens the next one, whose text can be read until the next call. Only when
  // this has given nothing is an archive known to be whole.
  std::optional<Document> Next();

  // Whether the last document was a member of an archive.
  bool in_archive() const { return !archives_.empty(); }

  // Throws unless Next has given a document.
  void RequireSome() const;

 private:
  struct OpenArchive;

  std::optional<Document> Enter(ByteSource bytes, const DocumentInfo& info);
  std::optional<Document> EnterNextMember();

  ByteSource bytes_;  // Empty once it is opened.
  DocumentInfo info_;
  std::vector<OpenArchive> archives_;  // Each lies in the one before it.
  bool found_ = false;
};

// Visits all Documents, and requires some. It may throw after any of them, so
// nothing is to be committed before it has returned.
void ForEachDocument(ByteSource bytes, const DocumentInfo& info,
                     const std::function<void(Document)>& visit);

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_DOCUMENT_H_
