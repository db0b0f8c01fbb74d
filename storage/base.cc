#include "storage/base.h"

#include "storage/records.h"

namespace trivium {

Base::Base(const Transaction& transaction, const Manifest& manifest,
           const std::string& directory)
    : generation_(manifest.generation) {
  if (generation_ == 0) return;
  for (const HeapNumber heap : {kDictionaryHeap, kForwardHeap, kBackwardHeap}) {
    heaps_[heap] = ReadHeap(transaction, manifest, heap, directory);
  }
  dictionary_ =
      Dictionary(heaps_[kDictionaryHeap], manifest.roots[kDictionaryHeap]);
  tries_ = {Tries(heaps_[kForwardHeap], manifest.roots[kForwardHeap]),
            Tries(heaps_[kBackwardHeap], manifest.roots[kBackwardHeap])};
}

}  // namespace trivium
