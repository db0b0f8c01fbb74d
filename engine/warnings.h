#ifndef TRIVIUM_ENGINE_WARNINGS_H_
#define TRIVIUM_ENGINE_WARNINGS_H_

#include <cstdint>
#include <string>
#include <vector>

namespace trivium {

// The warnings of one import, update or query: the first few, and a count of
// the rest.
class Warnings {
 public:
  void Add(const std::string& message) {
    if (++count_ <= kMostLines) lines_.push_back(message);
  }

  std::vector<std::string> Lines() const {
    std::vector<std::string> lines = lines_;
    if (count_ > kMostLines)
      lines.push_back("and " + std::to_string(count_ - kMostLines) + " more");
    return lines;
  }

 private:
  static constexpr uint64_t kMostLines = 5;

  std::vector<std::string> lines_;
  uint64_t count_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_WARNINGS_H_
