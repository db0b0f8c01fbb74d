#ifndef TRIVIUM_PYTHON_EDITS_H_
#define TRIVIUM_PYTHON_EDITS_H_

#include <pybind11/pybind11.h>

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/database.h"
#include "python/watch.h"

namespace trivium {

// Gives the engine the edits of a Python iterator, each of the type
// trivium._statements.Edit. It converts them in batches, with the GIL.
class EditStream {
 public:
  // Needs the GIL. Both arguments must outlive this.
  EditStream(pybind11::handle iterator, Watch& watch);

  // For Database::Edit, within the watch's RunAside.
  bool Next(StatementEdit& edit);

 private:
  struct OwnedEdit {
    bool insert;
    Term subject;
    Term predicate;
    Term object;
    std::optional<Term> graph;
  };

  void Refill();

  pybind11::handle iterator_;
  Watch& watch_;
  std::vector<OwnedEdit> batch_;
  size_t given_ = 0;  // Of the batch.
  bool exhausted_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_PYTHON_EDITS_H_
