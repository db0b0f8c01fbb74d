#ifndef TRIVIUM_GRAMMAR_UPDATE_ALGEBRA_H_
#define TRIVIUM_GRAMMAR_UPDATE_ALGEBRA_H_

#include <functional>
#include <optional>
#include <variant>
#include <vector>

#include "grammar/algebra.h"

// The operations of SPARQL 1.1 Update. An empty term for a graph is the default
// graph.

namespace trivium::algebra {

// Every form of INSERT and DELETE.
struct Modify {
  std::vector<QuadPattern> deleted;
  std::vector<QuadPattern> inserted;
  // Selects the variables of those. None for DATA.
  std::optional<Query> where;
  // Set in the later pieces of a long DATA block. A blank node is the same in
  // all pieces of one block.
  bool continues = false;
};

struct Load {
  Term source;
  Term graph;
};

// Also DROP, as an empty graph does not exist.
struct Clear {
  enum class Target { kGraph, kNamed, kAll };
  Target target = Target::kGraph;
  Term graph;
};

struct Create {
  Term graph;
};

struct Transfer {
  enum class Kind { kAdd, kCopy, kMove };
  Kind kind = Kind::kAdd;
  Term from;
  Term to;
};

struct Operation {
  std::variant<Modify, Load, Clear, Create, Transfer> node;
  bool silent = false;
};

using OperationSink = std::function<void(const Operation&)>;

}  // namespace trivium::algebra

#endif  // TRIVIUM_GRAMMAR_UPDATE_ALGEBRA_H_
