#ifndef TRIVIUM_RDF_READERS_BLANK_NODES_H_
#define TRIVIUM_RDF_READERS_BLANK_NODES_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "rdf/term.h"

namespace trivium {

// Labels the blank nodes of one document. The character after the prefix keeps
// written and generated labels apart, and so also the prefixes "b1" and "b12".
class BlankNodes {
 public:
  // No text makes more than two nodes a byte, so the pieces of a file make
  // different ones.
  explicit BlankNodes(const std::string& prefix, uint64_t first_byte = 0)
      : label_(prefix),
        prefix_size_(prefix.size()),
        generated_(2 * first_byte) {}

  void SetWritten(std::string_view label, Term& term) {
    // XML allows a last dot, which N-Triples does not.
    if (label.ends_with('.')) {
      Set('.', std::string(label) + '_', term);
    } else {
      Set('_', label, term);
    }
  }

  void SetFresh(Term& term) { Set('-', std::to_string(++generated_), term); }

 private:
  void Set(char kind, std::string_view rest, Term& term) {
    label_.resize(prefix_size_);
    label_.push_back(kind);
    term.SetTagged(TermTag::kBlank, label_.append(rest));
  }

  std::string label_;
  size_t prefix_size_;
  uint64_t generated_;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_BLANK_NODES_H_
