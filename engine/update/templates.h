#ifndef TRIVIUM_ENGINE_UPDATE_TEMPLATES_H_
#define TRIVIUM_ENGINE_UPDATE_TEMPLATES_H_

#include <array>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "grammar/update_algebra.h"
#include "storage/delta/writer.h"

namespace trivium {

// Collects the statements that an operation's templates give for its solutions.
// It interns the terms of those to insert, and changes no statement.
class Templates {
 public:
  // Borrows the first two. New blank nodes get labels that start with the
  // third.
  Templates(const algebra::Modify& modify, DeltaWriter& writer,
            std::string blank_prefix)
      : modify_(modify),
        writer_(writer),
        blank_prefix_(std::move(blank_prefix)) {}

  // `solution` has the columns that the operation selects. What would be no RDF
  // is left out, except in INSERT DATA, where it is an error.
  void Instantiate(std::span<const TermView> solution);

  const std::vector<IdQuad>& deleted() const { return deleted_; }
  const std::vector<IdQuad>& inserted() const { return inserted_; }

 private:
  // Subject, predicate, object and graph.
  using Terms = std::array<TermView, 4>;

  // False if a variable is unbound or a term is out of place.
  bool Fill(const algebra::QuadPattern& pattern,
            std::span<const TermView> solution, Terms& terms) const;
  void Delete(const algebra::QuadPattern& pattern, const Terms& terms);
  Id Intern(const algebra::Node& node, TermView term);

  const algebra::Modify& modify_;
  DeltaWriter& writer_;
  std::string blank_prefix_;
  uint64_t fresh_blanks_ = 0;
  std::map<TermView, Id> blanks_;  // Of the templates, for this solution.
  std::vector<IdQuad> deleted_;
  std::vector<IdQuad> inserted_;
};

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_UPDATE_TEMPLATES_H_
