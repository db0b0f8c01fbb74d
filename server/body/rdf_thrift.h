#ifndef TRIVIUM_SERVER_BODY_RDF_THRIFT_H_
#define TRIVIUM_SERVER_BODY_RDF_THRIFT_H_

#include "rdf/formats.h"

namespace trivium {

// Turns a stream in Jena's RDF Thrift into TriG, with a line for each of its
// rows. The source throws kSyntax for what is malformed.
ByteSource ThriftAsTriG(ByteSource thrift);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_BODY_RDF_THRIFT_H_
