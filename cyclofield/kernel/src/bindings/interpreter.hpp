// Leaving and entering the interpreter, which may have begun to shut down meanwhile.
#pragma once

#include <Python.h>
#include <unistd.h>

namespace cyclofield {

// Calls a function of Python's C interface that may wait for the GIL. Before 3.14, a daemon thread
// that does so during shutdown is ended by pthread_exit. Its unwinding would abort the process at
// the first noexcept frame, and free memory that the pool's threads still use. So the thread sleeps
// here until the process ends, as later versions make it do.
template <class Call>
auto sleep_if_ended(const Call& call) {
  struct Guard {
    bool returned = false;
    ~Guard() {
      while (!returned) pause();
    }
  } guard;
  auto result = call();
  guard.returned = true;
  return result;
}

// While it lives, this thread does not hold the GIL.
class WithoutGil {
 public:
  WithoutGil() : state_(PyEval_SaveThread()) {}
  ~WithoutGil() { acquire(); }
  WithoutGil(const WithoutGil&) = delete;

  // Runs the handlers of pending signals, and tells whether one raised an exception.
  bool interrupted() {
    acquire();
    bool raised = sleep_if_ended(PyErr_CheckSignals) != 0;
    PyEval_SaveThread();
    return raised;
  }

 private:
  void acquire() {
    sleep_if_ended([this] { return PyEval_RestoreThread(state_), true; });
  }

  PyThreadState* state_;
};

}  // namespace cyclofield
