#include "python/edits.h"

#include "python/terms.h"

namespace trivium {
namespace {

namespace py = pybind11;

// A batch takes longer to convert than the 5 ms that waiting for the GIL may
// cost. Its size in bytes is bounded too, for long literals.
constexpr size_t kBatchEdits = 4096;
constexpr size_t kBatchBytes = size_t{4} << 20;

}  // namespace

EditStream::EditStream(py::handle iterator, Watch& watch)
    : iterator_(iterator), watch_(watch) {
  Refill();  // So a small transaction never waits for the GIL.
}

bool EditStream::Next(StatementEdit& edit) {
  if (given_ == batch_.size() && !exhausted_)
    watch_.RunWithGil([this] { Refill(); });
  if (given_ == batch_.size()) return false;
  const OwnedEdit& next = batch_[given_++];
  edit = {next.insert, next.subject.view(), next.predicate.view(),
          next.object.view(), std::nullopt};
  if (next.graph) edit.graph = next.graph->view();
  return true;
}

void EditStream::Refill() {
  batch_.clear();
  given_ = 0;
  const TermReader reader;
  size_t bytes = 0;
  // None is a wildcard, and a str is the default graph.
  const auto read = [&](py::handle cell) {
    if (cell.is_none() || py::isinstance<py::str>(cell)) return Term();
    Term term = reader.Read(cell);
    bytes += term.view().value().size();
    return term;
  };
  while (batch_.size() < kBatchEdits && bytes < kBatchBytes) {
    const auto item =
        py::reinterpret_steal<py::object>(PyIter_Next(iterator_.ptr()));
    if (!item) {
      if (PyErr_Occurred() != nullptr) throw py::error_already_set();
      exhausted_ = true;
      return;
    }
    const py::tuple edit = item;
    const py::tuple quad = edit[1];
    batch_.push_back({edit[0].cast<bool>(), read(quad[0]), read(quad[1]),
                      read(quad[2]), std::nullopt});
    if (!quad[3].is_none()) batch_.back().graph = read(quad[3]);
  }
}

}  // namespace trivium
