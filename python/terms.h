// The engine's terms as those of trivium._terms, and back. Needs the GIL.

#ifndef TRIVIUM_PYTHON_TERMS_H_
#define TRIVIUM_PYTHON_TERMS_H_

#include <pybind11/pybind11.h>

#include <cstddef>
#include <vector>

#include "rdf/term.h"

namespace trivium {

// `count` tuples of `width` cells each. An empty term becomes None.
pybind11::list RowsOf(const std::vector<Term>& cells, size_t count,
                      size_t width);

class TermReader {
 public:
  // `term` is a trivium.Term.
  Term Read(pybind11::handle term) const;

 private:
  pybind11::module_ terms_ = pybind11::module_::import("trivium._terms");
  pybind11::object iri_ = terms_.attr("IRI");
  pybind11::object blank_node_ = terms_.attr("BlankNode");
  pybind11::object triple_ = terms_.attr("Triple");
};

}  // namespace trivium

#endif  // TRIVIUM_PYTHON_TERMS_H_
