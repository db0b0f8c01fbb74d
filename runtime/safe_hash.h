// Hash tables that survive a failed allocation. A server refuses a large one
// past a request's limit, and Abseil's tables then destroy entries that they do
// not have. So a table that may pass a mebibyte, and whose entries own memory,
// is one of these.

#ifndef TRIVIUM_RUNTIME_SAFE_HASH_H_
#define TRIVIUM_RUNTIME_SAFE_HASH_H_

#include <unordered_map>
#include <unordered_set>

#include "absl/hash/hash.h"

namespace trivium {

template <typename Key, typename Value>
using SafeHashMap = std::unordered_map<Key, Value, absl::Hash<Key>>;

template <typename Key>
using SafeHashSet = std::unordered_set<Key, absl::Hash<Key>>;

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_SAFE_HASH_H_
