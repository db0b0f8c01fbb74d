#ifndef TRIVIUM_EXECUTOR_STORED_ORDER_H_
#define TRIVIUM_EXECUTOR_STORED_ORDER_H_

#include <cstdint>
#include <string>

#include "expressions/environment.h"

namespace trivium {

// Places any term among the store's ordered ones, which takes a search unless
// it is one of them. It borrows the terms.
class StoredOrder {
 public:
  explicit StoredOrder(const TermSource& terms)
      : terms_(terms), columns_(terms.dictionary().columns()) {}

  // Places compare as ORDER BY does, and 0 is for kNoId. An even one has a
  // single value. An odd one has all values between two that are stored.
  uint64_t PlaceOf(Id id) {
    return id < columns_.ordered_size() ? 2 * columns_.RankOf(id) + 2
                                        : Search(id);
  }
  // No place is larger.
  uint64_t last_place() const { return 2 * columns_.ordered_size() + 1; }

 private:
  uint64_t Search(Id id);

  const TermSource& terms_;
  const TermColumns& columns_;
  std::string text_;
  std::string key_;
  std::string other_key_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_STORED_ORDER_H_
