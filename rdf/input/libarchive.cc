#include "rdf/input/libarchive.h"

#include <dlfcn.h>

#include <string>

#include "runtime/error.h"

namespace trivium {
namespace {

void* Checked(void* loaded) {
  if (loaded != nullptr) return loaded;
  throw Error(Error::Cause::kUnsupported,
              std::string("zip and tar archives need libarchive, which is "
                          "Debian's package libarchive13: ") +
                  dlerror());
}

}  // namespace

const Libarchive& Libarchive::Get() {
  static const Libarchive kLibrary;
  return kLibrary;
}

void* Libarchive::Find(const char* name) {
  static void* const kHandle =
      Checked(dlopen("libarchive.so.13", RTLD_NOW | RTLD_LOCAL));
  return Checked(dlsym(kHandle, name));
}

}  // namespace trivium
