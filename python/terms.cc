#include "python/terms.h"

#include <map>
#include <string>
#include <string_view>
#include <utility>

namespace trivium {
namespace {

namespace py = pybind11;

py::object Steal(PyObject* object) {
  if (object == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(object);
}

// Makes the classes of trivium._terms. It passes their constructors by, whose
// checks the engine's terms need not and which take ten times as long.
class TermMaker {
 public:
  py::object Make(TermView term) {
    if (term.empty()) return py::none();
    if (term.is_iri()) return New(iri_, term.value());
    if (term.is_blank()) return New(blank_node_, term.value());
    if (term.is_triple())
      return triple_(Make(term.subject()), Make(term.predicate()),
                     Make(term.object()));
    py::object literal = New(literal_, term.value());
    Set(literal, datatype_, Datatype(term.datatype()));
    Set(literal, language_, TextOrNone(term.language()));
    Set(literal, direction_, TextOrNone(term.direction()));
    return literal;
  }

 private:
  static py::object TextOrNone(std::string_view text) {
    return text.empty() ? py::object(py::none()) : py::str(text);
  }

  static void Set(py::handle object, py::handle name, py::handle value) {
    if (PyObject_GenericSetAttr(object.ptr(), name.ptr(), value.ptr()) != 0)
      throw py::error_already_set();
  }

  py::object New(py::handle type, std::string_view value) const {
    py::object term = Steal(
        PyType_GenericAlloc(reinterpret_cast<PyTypeObject*>(type.ptr()), 0));
    Set(term, value_, py::str(value));
    return term;
  }

  py::handle Datatype(std::string_view iri) {
    py::object& known = datatypes_[iri];
    if (!known) known = New(iri_, iri);
    return known;
  }

  py::module_ terms_ = py::module_::import("trivium._terms");
  py::object iri_ = terms_.attr("IRI");
  py::object blank_node_ = terms_.attr("BlankNode");
  py::object literal_ = terms_.attr("Literal");
  py::object triple_ = terms_.attr("Triple");
  py::object direction_ = Steal(PyUnicode_InternFromString("direction"));
  py::object value_ = Steal(PyUnicode_InternFromString("value"));
  py::object datatype_ = Steal(PyUnicode_InternFromString("datatype"));
  py::object language_ = Steal(PyUnicode_InternFromString("language"));
  // The terms that were given must outlive this.
  std::map<std::string_view, py::object> datatypes_;
};

}  // namespace

py::list RowsOf(const std::vector<Term>& cells, size_t count, size_t width) {
  TermMaker maker;
  py::list rows(count);
  for (size_t i = 0; i < count; ++i) {
    py::tuple row(width);
    for (size_t column = 0; column < width; ++column)
      row[column] = maker.Make(cells[i * width + column].view());
    rows[i] = std::move(row);
  }
  return rows;
}

Term TermReader::Read(py::handle term) const {
  const auto text = [](py::handle owner, const char* name) {
    return owner.attr(name).cast<std::string>();
  };
  if (py::isinstance(term, triple_)) {
    return Term::Triple(Read(term.attr("subject")).view(),
                        Read(term.attr("predicate")).view(),
                        Read(term.attr("object")).view());
  }
  const std::string value = text(term, "value");
  if (py::isinstance(term, iri_)) return Term::Iri(value);
  if (py::isinstance(term, blank_node_)) return Term::Blank(value);
  if (term.attr("language").is_none())
    return Term::Typed(value, text(term.attr("datatype"), "value"));
  return Term::LangString(
      value, text(term, "language") + (term.attr("direction").is_none()
                                           ? ""
                                           : "--" + text(term, "direction")));
}

}  // namespace trivium
