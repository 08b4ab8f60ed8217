#include "harness/runner/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "oracle/references/python.h"

/* What a plug-in forks inherits this handler, and must end only itself. */
static void end_group(int number)
{
    signal(number, SIG_DFL);
    if (getpid() == getpgrp())
        kill(0, SIGKILL);
    raise(number);
}

void cb_lead_group(pid_t parent)
{
    setpgid(0, 0);
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, end_group);
    signal(SIGHUP, end_group);
    prctl(PR_SET_PDEATHSIG, SIGHUP);
    if (getppid() != parent)
        _exit(0);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

static void become_worker(pid_t pool, int log)
{
    cb_lead_group(pool);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(log, STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    setvbuf(stdout, NULL, _IONBF, 0); /* last words must not die in a buffer */
}

bool cb_process_start(cb_process *process, const cb_plan *plan, const GArray *units, GError **error)
{
    int ends[2] = {-1, -1}, log = memfd_create("output", MFD_CLOEXEC);
    cb_watch *watch =
        mmap(NULL, sizeof *watch, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t pool = getpid(), child = -1;
    if (log >= 0 && watch != MAP_FAILED && fcntl(log, F_SETFL, O_APPEND) == 0 &&
        socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0)
        child = cb_python_fork();
    if (child == 0) {
        close(ends[0]);
        become_worker(pool, log);
        cb_work(plan, units, ends[1], log, watch);
    }
    int cause = errno;
    close(ends[1]);
    *process = (cb_process){child, ends[0], log, watch};
    if (child < 0) {
        cb_process_release(process);
        return cb_fail(error, CB_UNABLE, "cannot start a worker: %s", g_strerror(cause));
    }
    setpgid(child, child);
    return true;
}

int cb_process_kill(const cb_process *process)
{
    int status = 0;
    kill(-process->pid, SIGKILL);
    while (waitpid(process->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    return status;
}

void cb_process_release(cb_process *process)
{
    close(process->socket);
    close(process->log);
    munmap(process->watch, sizeof *process->watch);
    *process = (cb_process){0};
}

/*
 * Memory is watched from outside, because under an address-space limit OpenBLAS and many language
 * run-times spin or abort instead of failing. Output counts too: the log is in memory.
 */
char *cb_process_excess(const cb_process *process, const cb_plan *plan, bool weigh)
{
    gint64 started = process->watch->started;
    if (!started)
        return NULL;
    if (1e-6 * (double)(g_get_monotonic_time() - started) > plan->timeout)
        return g_strdup_printf("time limit of %g s reached", plan->timeout);
    if (!weigh)
        return NULL;
    long bytes = cb_resident_bytes(process->pid, true) - process->watch->resident +
                 lseek(process->log, 0, SEEK_END);
    if (bytes >> 20 > plan->megabytes && process->watch->started == started)
        return g_strdup_printf("memory limit of %ld MB reached", plan->megabytes);
    return NULL;
}

char *cb_describe_end(int status)
{
    if (WIFSIGNALED(status))
        return g_strdup_printf("killed by signal %d (%s)", WTERMSIG(status),
                               g_strsignal(WTERMSIG(status)));
    return g_strdup_printf("exited with status %d", WEXITSTATUS(status));
}
