// The server, in a child process, with a language whose jobs take as long as a test wishes. No real
// script does that: analysis is metered.
#include "server/lsp/server.h"

#include <sys/wait.h>
#include <unistd.h>

#include "core/registry/languages.h"
#include "tests/support/test.h"

static int started[2]; // A pipe that gets a byte whenever a long job has begun.

static void announce_start(void) {
    if (write(started[1], "", 1) != 1) abort();
}

static void work_until(const atomic_bool *cancelled) {
    announce_start();
    while (!cancelled || !*cancelled) uv_sleep(1);
}

static void analyze(Analysis *analysis) {
    if (str_is(analysis->source.text, "slow")) work_until(analysis->source.cancelled);
    if (str_is(analysis->source.text, "stuck")) work_until(NULL);
}

static Hover hover(const Query *query) { return (Hover){.text = query->analysis->source.text}; }

static References references(const Query *query, const Workspace *workspace) {
    work_until(workspace->cancelled);
    return (References){0};
}

static const Rule *rule_at(const Language *language, size_t index) { return NULL; }

// The linker takes this in place of the real list of languages.
const Language *language_at(size_t index) {
    static const char *const extensions[] = {NULL};
    static const Language fake = {.id = "fake",
                                  .extensions = extensions,
                                  .rule_at = rule_at,
                                  .analyze = analyze,
                                  .hover = hover,
                                  .references = references};
    return index == 0 ? &fake : NULL;
}

typedef struct {
    pid_t process;
    int input, output;
    Framer framer;
} Session;

// Writes `'` as `"`, to spare the backslashes.
PRINTF_LIKE(2, 3) static void send_message(Session *session, const char *format, ...) {
    Buffer body = {0};
    buffer_add_text(&body, "{'jsonrpc':'2.0',");
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&body, format, arguments);
    va_end(arguments);
    buffer_add_char(&body, '}');
    for (char *quote = body.data; (quote = strchr(quote, '\''));) *quote = '"';
    Buffer bytes = {0};
    frame_write(&bytes, buffer_str(&body));
    assert_int_equal(write(session->input, bytes.data, bytes.length), bytes.length);
    buffer_free(&bytes);
    buffer_free(&body);
}

static void expect_message(Session *session, const char *part) {
    Frame frame;
    while ((frame = framer_next(&session->framer)).status == FRAME_INCOMPLETE) {
        char bytes[4096];
        ssize_t count = read(session->output, bytes, sizeof bytes);
        assert_true(count > 0);
        framer_add(&session->framer, (Str){bytes, (size_t)count});
    }
    assert_contains(frame.text, part);
}

static void expect_long_job(void) {
    char byte;
    assert_int_equal(read(started[0], &byte, 1), 1);
}

static Session start_session(void) {
    int input[2];
    int output[2];
    assert_int_equal(pipe(input) | pipe(output) | pipe(started), 0);
    fflush(NULL);
    Session session = {fork(), input[1], output[0]};
    alarm(120); // Turns a hang, in either process, into a failure.
    if (session.process == 0) {
        dup2(input[0], STDIN_FILENO);
        dup2(output[1], STDOUT_FILENO);
        close(input[1]);
        exit(server_run(0));
    }
    close(input[0]);
    close(output[1]);
    send_message(&session, "'id':0,'method':'initialize','params':{}");
    expect_message(&session, "capabilities");
    return session;
}

static void end_session(Session *session, int expected_status) {
    close(session->input);
    int status = 0;
    assert_int_equal(waitpid(session->process, &status, 0), session->process);
    assert_true(WIFEXITED(status));
    assert_int_equal(WEXITSTATUS(status), expected_status);
    framer_free(&session->framer);
}

static void shut_down(Session *session) {
    send_message(session, "'id':0,'method':'shutdown'");
    expect_message(session, "\"result\":null");
    end_session(session, 0);
}

static void open_document(Session *session, const char *uri, const char *text) {
    send_message(session,
                 "'method':'textDocument/didOpen',"
                 "'params':{'textDocument':{'uri':'%s','version':1,'text':'%s'}}",
                 uri, text);
}

static void change_document(Session *session, const char *uri, const char *text) {
    send_message(session,
                 "'method':'textDocument/didChange','params':"
                 "{'textDocument':{'uri':'%s','version':2},'contentChanges':[{'text':'%s'}]}",
                 uri, text);
}

static void ask(Session *session, int id, const char *method, const char *uri) {
    send_message(session,
                 "'id':%d,'method':'textDocument/%s',"
                 "'params':{'textDocument':{'uri':'%s'},'position':{'line':0,'character':0}}",
                 id, method, uri);
}

static void cancel(Session *session, int id) {
    send_message(session, "'method':'$/cancelRequest','params':{'id':%d}", id);
    expect_message(session, "-32800");
}

static void a_newer_version_stops_the_running_analysis(void **state) {
    Session session = start_session();
    open_document(&session, "a:", "slow");
    expect_long_job();
    change_document(&session, "a:", "quick");
    expect_message(&session, "\"version\":2");
    shut_down(&session);
}

static void an_old_analysis_runs_only_while_a_request_waits_for_it(void **state) {
    Session session = start_session();
    open_document(&session, "a:", "slow");
    ask(&session, 1, "hover", "a:");
    expect_long_job();
    change_document(&session, "a:", "quick");
    cancel(&session, 1);
    expect_message(&session, "\"version\":2");
    shut_down(&session);
}

static void long_jobs_hold_up_no_other_document_and_stop_when_told(void **state) {
    Session session = start_session();
    open_document(&session, "a:", "slow");
    expect_long_job();
    open_document(&session, "b:", "quick");
    expect_message(&session, "\"uri\":\"b:\"");
    for (int id = 1; id <= 8; id++) ask(&session, id, "references", "b:");
    expect_long_job();
    ask(&session, 9, "hover", "b:");
    expect_message(&session, "\"value\":\"quick\"");
    for (int id = 8; id >= 1; id--) cancel(&session, id);
    shut_down(&session);
}

static void a_stuck_job_does_not_keep_the_process_alive(void **state) {
    Session session = start_session();
    open_document(&session, "a:", "stuck");
    ask(&session, 1, "hover", "a:");
    expect_long_job();
    send_message(&session, "'method':'exit'");
    expect_message(&session, "-32800");
    end_session(&session, 1);
}

static void the_end_of_input_stops_a_long_analysis(void **state) {
    static const char *const texts[] = {"slow", "stuck"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Session session = start_session();
        open_document(&session, "a:", texts[i]);
        expect_long_job();
        end_session(&session, 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_newer_version_stops_the_running_analysis),
        cmocka_unit_test(an_old_analysis_runs_only_while_a_request_waits_for_it),
        cmocka_unit_test(long_jobs_hold_up_no_other_document_and_stop_when_told),
        cmocka_unit_test(the_end_of_input_stops_a_long_analysis),
        cmocka_unit_test(a_stuck_job_does_not_keep_the_process_alive),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
