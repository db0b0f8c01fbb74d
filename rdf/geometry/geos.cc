#include "rdf/geometry/geos.h"

#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "rdf/text_scan.h"
#include "runtime/error.h"

namespace trivium {
namespace geos {
namespace {

void* Checked(void* loaded) {
  if (loaded != nullptr) return loaded;
  throw Error(Error::Cause::kUnsupported,
              std::string("geometries need GEOS 3.11 or later, which is "
                          "Debian's package libgeos-c1v5: ") +
                  dlerror());
}

template <typename Function>
Function* Found(const char* name) {
  return reinterpret_cast<Function*>(Find(name));
}

struct Session {
  Session() {
    // It must not throw, so it allocates nothing.
    const auto note = [](const char* text, void* self) {
      Session& session = *static_cast<Session*>(self);
      session.length =
          std::max<size_t>(1, std::string_view(text).copy(
                                  session.fault.data(), session.fault.size()));
    };
    Found<decltype(GEOSContext_setErrorMessageHandler_r)>(
        "GEOSContext_setErrorMessageHandler_r")(handle, note, this);
  }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() { finish(handle); }

  decltype(&GEOS_finish_r) finish =
      Found<decltype(GEOS_finish_r)>("GEOS_finish_r");
  GEOSContextHandle_t handle = Found<decltype(GEOS_init_r)>("GEOS_init_r")();
  std::array<char, 200> fault = {};
  size_t length = 0;
};

Session& OfThisThread() {
  thread_local Session session;
  return session;
}

}  // namespace

void* Find(const char* name) {
  static void* const kHandle =
      Checked(dlopen("libgeos_c.so.1", RTLD_NOW | RTLD_LOCAL));
  return Checked(dlsym(kHandle, name));
}

GEOSContextHandle_t Context() { return OfThisThread().handle; }

void Check() {
  Session& session = OfThisThread();
  if (session.length == 0) return;
  const std::string fault(
      Trimmed({session.fault.data(), std::exchange(session.length, 0)}));
  // A lack of memory must not pass for a fault of the data.
  if (fault.find("bad_alloc") != fault.npos ||
      fault.find("memory") != fault.npos)
    throw Error(Error::Cause::kLimit, "a geometry needs too much memory");
  const size_t kind = fault.find("Exception: ");
  throw GeometryFault(
      kind == fault.npos ? fault : fault.substr(fault.find(' ', kind) + 1));
}

}  // namespace geos

void GeosDeleter::operator()(GEOSGeometry* shape) const {
  TRIVIUM_GEOS(Geom_destroy)(shape);
}
void GeosDeleter::operator()(const GEOSPreparedGeometry* prepared) const {
  TRIVIUM_GEOS(PreparedGeom_destroy)(prepared);
}
void GeosDeleter::operator()(GEOSWKTReader* reader) const {
  TRIVIUM_GEOS(WKTReader_destroy)(reader);
}
void GeosDeleter::operator()(GEOSWKTWriter* writer) const {
  TRIVIUM_GEOS(WKTWriter_destroy)(writer);
}
void GeosDeleter::operator()(GEOSGeoJSONReader* reader) const {
  TRIVIUM_GEOS(GeoJSONReader_destroy)(reader);
}
void GeosDeleter::operator()(GEOSGeoJSONWriter* writer) const {
  TRIVIUM_GEOS(GeoJSONWriter_destroy)(writer);
}
void GeosDeleter::operator()(char* text) const { TRIVIUM_GEOS(Free)(text); }

}  // namespace trivium
