// Gecode's search engines, without a race that ends a parallel search early.
//
// Search ends when no thread is busy. Gecode 6.2 to 6.4 count a thread as busy only after it has
// taken work from another. If the other runs out of work in between, the search is reported
// complete, with solutions missing or a false optimum. Here the thread is counted first.
//
// The FlatZinc library has no hook for an engine, so the two functions that it calls for one are
// defined again. Linux's dynamic linker prefers them to Gecode's; that of macOS does not.
#pragma once

#include <gecode/search.hh>
#include <gecode/search/support.hh>

#ifdef GECODE_HAS_THREADS

#include <gecode/search/par/bab.hh>
#include <gecode/search/par/dfs.hh>
#include <gecode/search/seq/bab.hh>
#include <gecode/search/seq/dfs.hh>

namespace symbreak {

/// A type of our own, so that the engines made with it share no code with the library's.
struct Untraced : Gecode::Search::NoTraceRecorder {
  using NoTraceRecorder::NoTraceRecorder;
};

}  // namespace symbreak

template <>
inline Gecode::Space* Gecode::Search::Par::Engine<symbreak::Untraced>::Worker::steal(
    unsigned long& depth, symbreak::Untraced& victim, symbreak::Untraced& thief) {
  if (!path.steal()) return nullptr;
  // The two locks are taken in turn, because branch and bound nests them the other way round.
  {
    const Support::Lock lock(_engine.m_search);
    if (_engine.n_busy == 0) return nullptr;
    _engine.n_busy = _engine.n_busy + 1;
  }
  Space* work = nullptr;
  {
    const Support::Lock lock(m);
    work = path.steal(*this, depth, victim, thief);
  }
  if (!work) _engine.idle();
  return work;
}

namespace symbreak {

/// A traced search, as for a profiler, has one thread.
template <template <class> class Sequential, template <class> class Parallel>
Gecode::Search::Engine* search_engine(Gecode::Space* root, const Gecode::Search::Options& given) {
  using namespace Gecode::Search;
  const Options options = given.expand();
  if (options.tracer) return new WorkerToEngine<Sequential<TraceRecorder>>(root, options);
  if (options.threads > 1) return new Parallel<Untraced>(root, options);
  return new WorkerToEngine<Sequential<Untraced>>(root, options);
}

}  // namespace symbreak

namespace Gecode::Search {

Engine* dfsengine(Space* root, const Options& options) {
  return symbreak::search_engine<Seq::DFS, Par::DFS>(root, options);
}

Engine* babengine(Space* root, const Options& options) {
  return symbreak::search_engine<Seq::BAB, Par::BAB>(root, options);
}

}  // namespace Gecode::Search

#endif
