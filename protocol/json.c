#include "protocol/json.h"

#include "core/base/alloc.h"
#include "core/text/utf8.h"
#include "protocol/json_nul.h"

#define MAX_EXACT_INTEGER 9007199254740991.0 // 2^53 - 1

void json_prepare(void) { cJSON_InitHooks(&(cJSON_Hooks){heap_alloc, heap_free}); }

static const cJSON *member(const cJSON *object, Str key) {
    if (!object || !cJSON_IsObject(object)) return NULL;
    const cJSON *item = object->child;
    while (item && !str_is(key, item->string)) item = item->next;
    return item;
}

const cJSON *json_get(const cJSON *object, const char *key) {
    return member(object, str_from(key));
}

const cJSON *json_at(const cJSON *object, const char *path) {
    for (const char *dot; (dot = strchr(path, '.')); path = dot + 1) {
        object = member(object, (Str){path, (size_t)(dot - path)});
    }
    return json_get(object, path);
}

Str json_text(Arena *arena, const cJSON *item) {
    Str text = str_from(cJSON_GetStringValue(item));
    if (!text.length || !memchr(text.data, NUL_LEAD_BYTE, text.length)) return text;
    Buffer decoded = {.arena = arena};
    for (size_t i = 0; i < text.length; i++) {
        if ((unsigned char)text.data[i] == NUL_LEAD_BYTE) {
            buffer_add_char(&decoded, '\0');
            i++;
        } else {
            buffer_add_char(&decoded, text.data[i]);
        }
    }
    return buffer_str(&decoded);
}

bool json_integer(const cJSON *item, int64_t *value) {
    if (!item || !cJSON_IsNumber(item)) return false;
    double number = item->valuedouble;
    if (number < -MAX_EXACT_INTEGER || number > MAX_EXACT_INTEGER) return false;
    if ((double)(int64_t)number != number) return false;
    *value = (int64_t)number;
    return true;
}

static cJSON *create_string(Str text) {
    Buffer spelling = {0};
    size_t copied = 0;
    for (size_t i = 0; i < text.length; i++) {
        unsigned char c = (unsigned char)text.data[i];
        if (c != '\0' && c != NUL_LEAD_BYTE) continue;
        buffer_add(&spelling, str_slice(text, copied, i));
        buffer_add_text(&spelling, c ? OTHER_INVALID_BYTE : NUL_IN_TREE);
        copied = i + 1;
    }
    buffer_add(&spelling, str_slice(text, copied, text.length));
    cJSON *item = cJSON_CreateString(spelling.data);
    buffer_free(&spelling);
    return item;
}

cJSON *json_add(cJSON *parent, const char *key, cJSON *item) {
    if (key) {
        cJSON_AddItemToObjectCS(parent, key, item);
    } else {
        cJSON_AddItemToArray(parent, item);
    }
    return item;
}

void json_add_named(cJSON *object, Str key, cJSON *item) {
    cJSON *name = create_string(key);
    cJSON_AddItemToObject(object, cJSON_GetStringValue(name), item);
    cJSON_Delete(name);
}

cJSON *json_add_printed(cJSON *parent, const char *key, Buffer *text) {
    cJSON *item = cJSON_CreateRaw(buffer_str(text).data);
    buffer_free(text);
    return json_add(parent, key, item);
}

cJSON *json_add_object(cJSON *parent, const char *key) {
    return json_add(parent, key, cJSON_CreateObject());
}

cJSON *json_add_array(cJSON *parent, const char *key) {
    return json_add(parent, key, cJSON_CreateArray());
}

cJSON *json_add_bool(cJSON *parent, const char *key, bool value) {
    return json_add(parent, key, cJSON_CreateBool(value));
}

cJSON *json_add_integer(cJSON *parent, const char *key, int64_t value) {
    Buffer digits = {0};
    if (value < 0) buffer_add_char(&digits, '-');
    buffer_add_number(&digits, value < 0 ? 0 - (uint64_t)value : (uint64_t)value);
    return json_add_printed(parent, key, &digits);
}

cJSON *json_add_str(cJSON *parent, const char *key, Str text) {
    return json_add(parent, key, create_string(text));
}

cJSON *json_add_text(cJSON *parent, const char *key, const char *text) {
    return json_add_str(parent, key, str_from(text));
}

cJSON *json_add_integers(cJSON *parent, const char *key, const uint32_t *values, size_t count) {
    Buffer array = {0};
    buffer_add_char(&array, '[');
    for (size_t i = 0; i < count; i++) {
        if (i) buffer_add_char(&array, ',');
        buffer_add_number(&array, values[i]);
    }
    buffer_add_char(&array, ']');
    return json_add_printed(parent, key, &array);
}

void json_print(const cJSON *item, Buffer *out) {
    char *printed = cJSON_PrintUnformatted(item);
    Str text = str_from(printed ? printed : "null");
    size_t copied = 0;
    for (size_t nul; (nul = str_find(text, STR(NUL_IN_TREE), copied)) != STR_NOT_FOUND;) {
        utf8_add_cleaned(out, str_slice(text, copied, nul));
        buffer_add_text(out, "\\u0000");
        copied = nul + strlen(NUL_IN_TREE);
    }
    utf8_add_cleaned(out, str_slice(text, copied, text.length));
    cJSON_free(printed);
}

void json_print_string(Str text, Buffer *out) {
    cJSON *item = create_string(text);
    json_print(item, out);
    cJSON_Delete(item);
}
