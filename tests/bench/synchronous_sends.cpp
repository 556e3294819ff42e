// Linked into a copy of dvbench-mpi, this makes every send wait for its receiver, as the standard
// allows any MPI to. A program that relies on buffering then hangs.

#include <mpi.h>

int MPI_Send(const void* buf, int count, MPI_Datatype datatype, int dest, int tag, MPI_Comm comm) {
  return PMPI_Ssend(buf, count, datatype, dest, tag, comm);
}

int MPI_Isend(const void* buf, int count, MPI_Datatype datatype, int dest, int tag, MPI_Comm comm,
              MPI_Request* request) {
  return PMPI_Issend(buf, count, datatype, dest, tag, comm, request);
}
