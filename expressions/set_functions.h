// The set functions of SPARQL 1.1 Query, section 18.5.1. Each folds the values
// of a group, errors too, into a State that starts as the empty group.

#ifndef TRIVIUM_EXPRESSIONS_SET_FUNCTIONS_H_
#define TRIVIUM_EXPRESSIONS_SET_FUNCTIONS_H_

#include <cstdint>
#include <string>
#include <utility>

#include "expressions/environment.h"
#include "expressions/value.h"

namespace trivium::expressions {

// Throws kLimit if the count passes 64 bits.
void AddToCount(uint64_t& count, uint64_t times);

// SUM and AVG.
class Sum {
 public:
  struct State {
    xsd::Number sum;
    uint64_t count = 0;
    bool failed = false;
  };

  explicit Sum(bool average) : average_(average) {}

  void Add(State& state, const Value& value, uint64_t times, TermSource&) const;
  Id Result(const State& state, TermSource& terms) const;

 private:
  bool average_;
};

// MIN and MAX.
class Extreme {
 public:
  struct State {
    std::string sort_key;
    Term term;  // Not an id, lest every passing record be interned.
  };

  explicit Extreme(bool greatest) : greatest_(greatest) {}

  void Add(State& state, const Value& value, uint64_t times, TermSource&);
  Id Result(const State& state, TermSource& terms) const;

 private:
  bool greatest_;
  std::string sort_key_;
};

class Sample {
 public:
  struct State {
    Id id = kNoId;
  };

  void Add(State& state, const Value& value, uint64_t,
           TermSource& terms) const {
    if (state.id == kNoId) state.id = value.Intern(terms);
  }
  Id Result(const State& state, TermSource&) const { return state.id; }
};

class GroupConcat {
 public:
  struct State {
    std::string text;  // With a separator after each value.
    bool failed = false;
  };

  explicit GroupConcat(std::string separator)
      : separator_(std::move(separator)) {}

  void Add(State& state, const Value& value, uint64_t times, TermSource&) const;
  Id Result(const State& state, TermSource& terms) const;

 private:
  std::string separator_;
};

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_SET_FUNCTIONS_H_
