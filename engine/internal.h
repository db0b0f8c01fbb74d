// What the project's own front ends and tests may use beyond the public API.

#ifndef TRIVIUM_ENGINE_INTERNAL_H_
#define TRIVIUM_ENGINE_INTERNAL_H_

#include <memory>

#include "engine/database.h"

namespace trivium {

inline std::shared_ptr<Store> StoreOf(const Database& database) {
  return database.store_;
}

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_INTERNAL_H_
