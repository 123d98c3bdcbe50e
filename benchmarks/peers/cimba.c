// The workloads on Cimba 3 (github.com/ambonvik/cimba), with its own generator, which is a ziggurat too.
// Its recording of statistics is off, as it is by default.
#include <cimba.h>

#include "../protocol.h"

static struct Trial trial;
static double total;
static long count;

// Processes are kept for use again when they end, and are all freed in one place. That is cheaper than a
// process that collects the dead, and than `cmb_process_destroy`, which searches the event queue.
struct actor {
  struct cmb_process process;
  struct actor* older;
  struct actor* next_spare;
};
static struct actor* youngest;
static struct actor* spare;

static struct cmb_process* spawn(const char* name, cmb_process_func* body, void* context, int64_t priority) {
  struct actor* actor = spare;
  if (actor != NULL) {
    spare = actor->next_spare;
    cmb_process_terminate(&actor->process);
  } else {
    actor = calloc(1, sizeof *actor);
    actor->older = youngest;
    youngest = actor;
  }
  cmb_process_initialize(&actor->process, name, body, context, priority);
  cmb_process_start(&actor->process);
  return &actor->process;
}

static void* retire(struct cmb_process* self) {
  struct actor* actor = (struct actor*)self;
  actor->next_spare = spare;
  spare = actor;
  return NULL;
}

static void end_run(void*, void*) { cmb_event_queue_clear(); }

static void simulate(double end) {
  for (uint64_t starts = cmb_event_queue_count(); starts > 0; --starts) cmb_event_execute_next();
  if (end > 0) cmb_event_schedule(end_run, NULL, NULL, end, 0);
  begin_steady_state(&trial);
  cmb_event_queue_execute();
  begin_teardown(&trial);
  for (struct actor* actor = youngest; actor != NULL; actor = actor->older) {
    if (cmb_process_status(&actor->process) == CMB_PROCESS_RUNNING) cmb_process_stop(&actor->process, NULL);
  }
  cmb_event_queue_clear();
  while (youngest != NULL) {
    struct actor* actor = youngest;
    youngest = actor->older;
    cmb_process_terminate(&actor->process);
    free(actor);
  }
}

// An arrival time travels in the queue's pointer, which saves an allocation.
union item {
  void* pointer;
  double time;
};

static void* producer(struct cmb_process*, void* queue) {
  for (long i = 0; i < trial.units; ++i) {
    cmb_process_hold(cmb_random_exponential(1 / 0.9));
    cmb_objectqueue_put(queue, (union item){.time = cmb_time()}.pointer);
  }
  return NULL;
}

static void* server(struct cmb_process*, void* queue) {
  for (;;) {
    union item arrival;
    cmb_objectqueue_get(queue, &arrival.pointer);
    cmb_process_hold(cmb_random_exponential(1));
    total += cmb_time() - arrival.time;
  }
  return NULL;
}

static double pipeline(void) {
  struct cmb_objectqueue* queue = cmb_objectqueue_create();
  cmb_objectqueue_initialize(queue, "queue", CMB_UNLIMITED);
  spawn("producer", producer, queue, 0);
  spawn("server", server, queue, 0);
  simulate(0);
  cmb_objectqueue_terminate(queue);
  cmb_objectqueue_destroy(queue);
  return total / (double)trial.units;
}

static void* customer(struct cmb_process* self, void* counter) {
  const double arrived = cmb_time();
  cmb_resource_acquire(counter);
  cmb_process_hold(cmb_random_exponential(1));
  cmb_resource_release(counter);
  total += cmb_time() - arrived;
  return retire(self);
}

static void* source(struct cmb_process*, void* counter) {
  for (long i = 0; i < trial.units; ++i) {
    cmb_process_hold(cmb_random_exponential(1 / 0.9));
    spawn("customer", customer, counter, 0);
  }
  return NULL;
}

static double customers(void) {
  struct cmb_resource* counter = cmb_resource_create();
  cmb_resource_initialize(counter, "counter");
  spawn("source", source, counter, 0);
  simulate(0);
  cmb_resource_terminate(counter);
  cmb_resource_destroy(counter);
  return total / (double)trial.units;
}

static void* holder(struct cmb_process*, void*) {
  for (;;) {
    cmb_process_hold(cmb_random_exponential(1));
    ++count;
  }
  return NULL;
}

static double hold(void) {
  for (long i = 0; i < trial.n; ++i) spawn("holder", holder, NULL, 0);
  simulate((double)trial.units / (double)trial.n);
  return (double)count;
}

struct stock {
  int level;
  struct cmb_condition changed;
};

static bool is_two(const struct cmb_condition*, const struct cmb_process*, const void* stock) {
  return ((const struct stock*)stock)->level == 2;
}

static void* waiter(struct cmb_process*, void* context) {
  struct stock* stock = context;
  for (;;) {
    cmb_condition_wait(&stock->changed, is_two, stock);
    stock->level = 0;
    ++count;
  }
  return NULL;
}

static void* supplier(struct cmb_process*, void* stocks) {
  for (long i = 0; i < trial.units; ++i) {
    cmb_process_hold(1);
    struct stock* stock = (struct stock*)stocks + (long)(cmb_random() * (double)trial.n);
    ++stock->level;
    cmb_condition_signal(&stock->changed);
  }
  return NULL;
}

static double waiters(void) {
  struct stock* stocks = calloc(trial.n, sizeof *stocks);
  for (long i = 0; i < trial.n; ++i) {
    cmb_condition_initialize(&stocks[i].changed, "stock");
    spawn("waiter", waiter, &stocks[i], 0);
  }
  spawn("supplier", supplier, stocks, 0);
  simulate(0);
  for (long i = 0; i < trial.n; ++i) cmb_condition_terminate(&stocks[i].changed);
  free(stocks);
  return (double)count;
}

static struct cmb_resourcepool berths, tugs;
static struct cmb_condition harbormaster;
static bool low_tide;

static bool may_dock(const struct cmb_condition*, const struct cmb_process*, const void*) {
  return cmb_resourcepool_available(&tugs) >= 2 && !low_tide;
}

static void tow(uint64_t tug_count) {
  cmb_resourcepool_acquire(&tugs, tug_count);
  cmb_process_hold(2);
  cmb_resourcepool_release(&tugs, tug_count);
  cmb_condition_signal(&harbormaster);
}

static void* ship(struct cmb_process* self, void*) {
  cmb_resourcepool_acquire(&berths, 1);
  const double berthed = cmb_time();
  while (!may_dock(NULL, NULL, NULL)) cmb_condition_wait(&harbormaster, may_dock, NULL);
  tow(2);
  double unloading = -1;
  while (unloading < 0) unloading = cmb_random_normal(14, 3);
  cmb_process_hold(unloading);
  tow(1);
  cmb_resourcepool_release(&berths, 1);
  total += cmb_time() - berthed;
  ++count;
  return retire(self);
}

static void* tide(struct cmb_process*, void*) {
  cmb_process_hold(1);
  for (;;) {
    low_tide = true;
    cmb_process_hold(4);
    low_tide = false;
    cmb_condition_signal(&harbormaster);
    cmb_process_hold(9);
  }
  return NULL;
}

static void* arrivals(struct cmb_process*, void*) {
  for (;;) {
    spawn("ship", ship, NULL, 0);
    cmb_process_hold(cmb_random_exponential(10));
  }
  return NULL;
}

static double harbor(void) {
  cmb_resourcepool_initialize(&berths, "berths", 2);
  cmb_resourcepool_initialize(&tugs, "tugs", 3);
  cmb_condition_initialize(&harbormaster, "harbormaster");
  spawn("tide", tide, NULL, 1);
  spawn("arrivals", arrivals, NULL, 0);
  simulate(10 * (double)trial.units);
  cmb_condition_terminate(&harbormaster);
  cmb_resourcepool_terminate(&tugs);
  cmb_resourcepool_terminate(&berths);
  return total / (double)count;
}

static void* stop_run(void) {
  cmb_event_schedule(end_run, NULL, NULL, cmb_time(), 0);
  return NULL;
}

static void* machine(struct cmb_process*, void*) {
  for (;;) {
    if (cmb_process_hold(cmb_random_exponential(10)) == CMB_PROCESS_SUCCESS) ++count;
  }
  return NULL;
}

static void* breaker(struct cmb_process*, void* machines) {
  for (long i = 0; i < trial.units; ++i) {
    cmb_process_hold(cmb_random_exponential(1));
    cmb_process_interrupt(((struct cmb_process**)machines)[i % 10], CMB_PROCESS_INTERRUPTED, 0);
  }
  return stop_run();
}

static double interrupts(void) {
  struct cmb_process* machines[10];
  for (int i = 0; i < 10; ++i) machines[i] = spawn("machine", machine, NULL, 0);
  spawn("breaker", breaker, machines, 0);
  simulate(0);
  return (double)count / (double)trial.units;
}

static void* timer(struct cmb_process*, void*) {
  cmb_process_hold(cmb_random_exponential(1));
  ++count;
  return NULL;
}

static void* killer(struct cmb_process*, void*) {
  for (long i = 0; i < trial.units; ++i) {
    struct cmb_process* victim = spawn("timer", timer, NULL, 0);
    cmb_process_hold(cmb_random_exponential(1));
    if (cmb_process_status(victim) == CMB_PROCESS_RUNNING) cmb_process_stop(victim, NULL);
    retire(victim);
  }
  return NULL;
}

static double kills(void) {
  spawn("source", killer, NULL, 0);
  simulate(0);
  return (double)count / (double)trial.units;
}

/// Runs one process, and perhaps a second of a higher priority, that are given a resource.
static double with_resource(cmb_process_func* first, cmb_process_func* second) {
  struct cmb_resource* resource = cmb_resource_create();
  cmb_resource_initialize(resource, "resource");
  spawn("first", first, resource, 0);
  if (second != NULL) spawn("second", second, resource, 1);
  simulate(0);
  cmb_resource_terminate(resource);
  cmb_resource_destroy(resource);
  return (double)count / (double)trial.units;
}

static void* impatient(struct cmb_process* self, void* counter) {
  const uint64_t patience = cmb_process_timer_add(self, cmb_random_exponential(10), CMB_PROCESS_TIMEOUT);
  if (cmb_resource_acquire(counter) == CMB_PROCESS_SUCCESS) {
    cmb_process_timer_cancel(self, patience);
    cmb_process_hold(cmb_random_exponential(1));
    cmb_resource_release(counter);
    ++count;
  }
  return retire(self);
}

static void* crowd(struct cmb_process*, void* counter) {
  for (long i = 0; i < trial.units; ++i) {
    cmb_process_hold(cmb_random_exponential(1 / 1.5));
    spawn("customer", impatient, counter, 0);
  }
  return NULL;
}

static double reneging(void) { return with_resource(crowd, NULL); }

static void* routine(struct cmb_process*, void* resource) {
  for (;;) {
    for (double left = cmb_random_exponential(2);;) {
      cmb_resource_acquire(resource);
      const double begun = cmb_time();
      if (cmb_process_hold(left) == CMB_PROCESS_SUCCESS) break;
      left -= cmb_time() - begun;
    }
    cmb_resource_release(resource);
    ++count;
  }
  return NULL;
}

static void* urgent(struct cmb_process*, void* resource) {
  for (long i = 0; i < trial.units; ++i) {
    cmb_process_hold(cmb_random_exponential(1));
    cmb_resource_preempt(resource);
    cmb_process_hold(cmb_random_exponential(1));
    cmb_resource_release(resource);
  }
  return stop_run();
}

static double preemption(void) { return with_resource(routine, urgent); }

static int run(double (*model)(void)) {
  cmb_logger_flags_off(CMB_LOGGER_INFO);
  cmb_random_initialize(1);
  cmb_event_queue_initialize(0);
  const double answer = model();
  cmb_event_queue_terminate();
  cmb_random_terminate();
  return end_trial(&trial, answer);
}

int main(int argc, char** argv) {
  trial = begin_trial(argc, argv);
  if (asks_for(&trial, "pipeline")) return run(pipeline);
  if (asks_for(&trial, "customers")) return run(customers);
  if (asks_for(&trial, "hold")) return run(hold);
  if (asks_for(&trial, "waiters")) return run(waiters);
  if (asks_for(&trial, "harbor")) return run(harbor);
  if (asks_for(&trial, "interrupts")) return run(interrupts);
  if (asks_for(&trial, "kills")) return run(kills);
  if (asks_for(&trial, "reneging")) return run(reneging);
  if (asks_for(&trial, "preemption")) return run(preemption);
  return no_such_workload;
}
