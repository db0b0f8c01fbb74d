#ifndef TRIVIUM_ENGINE_UPDATE_TEMPLATES_H_
#define TRIVIUM_ENGINE_UPDATE_TEMPLATES_H_

#include <array>
#include <span>
#include <string>

#include "engine/warnings.h"
#include "grammar/update_algebra.h"
#include "storage/bulk/change.h"

namespace trivium {

// Adds to a Change the statements that an operation's templates give for its
// solutions.
class Templates {
 public:
  // Borrows its arguments. New blank nodes get labels that start with
  // `blank_prefix`.
  Templates(const algebra::Modify& modify, Lexicon lexicon,
            const std::string& blank_prefix, Change& change, Warnings& warnings)
      : modify_(modify),
        lexicon_(lexicon),
        blank_prefix_(blank_prefix),
        change_(change),
        warnings_(warnings) {}

  // `solution` has the columns that the operation selects. What would be no RDF
  // is left out, except in INSERT DATA, where it is an error.
  void Instantiate(std::span<const TermView> solution);

 private:
  // Subject, predicate, object and graph.
  using Terms = std::array<TermView, 4>;

  // False if a variable is unbound or a term is out of place.
  bool Fill(const algebra::QuadPattern& pattern, bool inserts, Terms& terms);
  TermView ValueOf(algebra::Variable variable) const;
  void Delete(const algebra::QuadPattern& pattern, const Terms& terms);
  Id Find(const Terms& terms, size_t place);
  // A blank node as it is to be stored. It `is_written` in the template, or
  // else comes from a solution.
  Term Stored(TermView blank, bool is_written) const;

  const algebra::Modify& modify_;
  Lexicon lexicon_;
  const std::string& blank_prefix_;
  Change& change_;
  Warnings& warnings_;
  uint64_t solutions_ = 0;
  std::span<const TermView> solution_;
  std::array<Term, 4> made_;  // Those of the Terms that lie nowhere else.
  // What Find was last asked in each place. Solutions tend to repeat it.
  std::array<std::pair<std::string, Id>, 4> found_;
};

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_UPDATE_TEMPLATES_H_
