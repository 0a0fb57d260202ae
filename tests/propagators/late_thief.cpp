// Preloaded into a solver, this pauses each thread at the first unlock after its first copy of a
// space, as a busy machine may. For every thread but the one that has the root, that copy is work
// that it has just taken from another.
#include <dlfcn.h>
#include <pthread.h>

#include <chrono>
#include <cstdio>
#include <thread>

namespace {

thread_local bool has_copied = false, has_paused = false;

template <class Function>
Function* real(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

}  // namespace

/// Gecode::Space::_clone()
extern "C" void* _ZN6Gecode5Space6_cloneEv(void* space) {
  static const auto clone = real<void*(void*)>(__func__);
  void* const copy = clone(space);
  has_copied = true;
  return copy;
}

extern "C" int pthread_mutex_unlock(pthread_mutex_t* mutex) {
  static const auto unlock = real<int(pthread_mutex_t*)>(__func__);
  const int result = unlock(mutex);
  if (has_copied && !has_paused) {
    has_paused = true;
    std::fputs("paused\n", stderr);
    std::this_thread::sleep_for(std::chrono::milliseconds(200));
  }
  return result;
}
