#include "storage/users.h"

#include "storage/user-folders.h"

#include <sodium.h>
#include <string.h>

#define USERS_FILE "users.ini"

const char *pme_level_key(PmeLevel level) {
    static const char *const KEYS[] = {"operator", "setter", "administrator"};
    return KEYS[level];
}

const char *pme_level_title(PmeLevel level) {
    static const char *const TITLES[] = {N_("Operator"), N_("Setter"), N_("Administrator")};
    return _(TITLES[level]);
}

gboolean pme_level_parse(const char *text, PmeLevel *level, GError **error) {
    for (*level = PME_LEVEL_ADMINISTRATOR; g_ascii_strcasecmp(text, pme_level_key(*level)) != 0; (*level)--)
        if (*level == PME_LEVEL_OPERATOR)
            return pme_fail(error, INVALID, _("“%s” is no level. The levels are operator, setter and administrator."),
                            text);
    return TRUE;
}

PmeLevel pme_level_for(const PmeObject *object) {
    if (object->type == PME_TYPE_DOMAIN || object->class == PME_CLASS_SYSTEM || object->class == PME_CLASS_NETWORK ||
        g_str_equal(object->name, "passcode.define"))
        return PME_LEVEL_ADMINISTRATOR;
    gboolean looks_only = object->class == PME_CLASS_STATE && g_str_has_prefix(object->name, "statistics.");
    return looks_only || object->daily || g_str_equal(object->name, "set.load") ? PME_LEVEL_OPERATOR : PME_LEVEL_SETTER;
}

gboolean pme_user_may(const PmeUser *user, PmeLevel needed, GError **error) {
    return user->level >= needed ||
           pme_fail(error, DENIED, _("This needs the level “%s”. Log in as such a user."), pme_level_title(needed));
}

static PmeUser user_in(GKeyFile *keys, const char *name) {
    g_autofree char *level = g_key_file_get_string(keys, name, "level", NULL);
    PmeUser user = {g_intern_string(name), PME_LEVEL_OPERATOR};
    pme_level_parse(level != NULL ? level : "", &user.level, NULL);
    return user;
}

static GArray *users_in(GKeyFile *keys) {
    GArray *users = g_array_new(FALSE, FALSE, sizeof(PmeUser));
    g_auto(GStrv) names = g_key_file_get_groups(keys, NULL);
    for (char **name = names; *name != NULL; name++) {
        PmeUser user = user_in(keys, *name);
        g_array_append_val(users, user);
    }
    return users;
}

GArray *pme_users_list(GError **error) {
    g_autoptr(GKeyFile) keys = pme_user_config_load(USERS_FILE, error);
    return keys != NULL ? users_in(keys) : NULL;
}

PmeUser pme_user_anonymous(void) {
    /* A file that cannot be read must not open every door. */
    g_autoptr(GArray) users = pme_users_list(NULL);
    g_autofree char *name = g_utf8_make_valid(g_get_user_name(), -1);
    return (PmeUser){g_intern_string(name),
                     users != NULL && users->len == 0 ? PME_LEVEL_ADMINISTRATOR : PME_LEVEL_OPERATOR};
}

gboolean pme_users_log_in(const char *name, const char *password, PmeUser *user, GError **error) {
    g_autoptr(GKeyFile) keys = pme_user_config_load(USERS_FILE, error);
    if (keys == NULL)
        return FALSE;
    g_autofree char *stored = g_key_file_get_string(keys, name, "hash", NULL);
    char hash[crypto_pwhash_STRBYTES] = "";
    g_strlcpy(hash, stored != NULL ? stored : "", sizeof hash);
    if (sodium_init() < 0 || crypto_pwhash_str_verify(hash, password, strlen(password)) != 0)
        return pme_fail(error, DENIED, _("The user name or the password is wrong."));
    *user = user_in(keys, name);
    return TRUE;
}

static gboolean save_users(GKeyFile *keys, GError **error) {
    g_autoptr(GArray) users = users_in(keys);
    gboolean manageable = users->len == 0;
    for (guint i = 0; i < users->len; i++)
        manageable = manageable || g_array_index(users, PmeUser, i).level == PME_LEVEL_ADMINISTRATOR;
    if (!manageable)
        return pme_fail(error, INVALID, _("There must be an administrator: add one first, and remove that one last."));
    return pme_user_config_save(keys, USERS_FILE, error);
}

static gboolean is_good_name(const char *name) {
    if (!g_utf8_validate(name, -1, NULL) || *name == '\0' || strlen(name) > 64)
        return FALSE;
    for (; *name != '\0'; name++)
        if (g_ascii_iscntrl(*name) || *name == '[' || *name == ']')
            return FALSE;
    return TRUE;
}

gboolean pme_users_put(const PmeUser *by, const char *name, PmeLevel level, const char *password, GError **error) {
    if (!pme_user_may(by, PME_LEVEL_ADMINISTRATOR, error))
        return FALSE;
    if (!is_good_name(name))
        return pme_fail(error, INVALID, _("A user name has 1 to 64 characters, and no square brackets."));
    if (*password == '\0')
        return pme_fail(error, INVALID, _("The password is empty."));
    g_autoptr(GKeyFile) keys = pme_user_config_load(USERS_FILE, error);
    char hash[crypto_pwhash_STRBYTES];
    if (keys == NULL)
        return FALSE;
    if (sodium_init() < 0 || crypto_pwhash_str(hash, password, strlen(password), crypto_pwhash_OPSLIMIT_INTERACTIVE,
                                               crypto_pwhash_MEMLIMIT_INTERACTIVE) != 0)
        return pme_fail(error, LIMIT, _("There is not enough memory to hash the password."));
    g_key_file_set_string(keys, name, "level", pme_level_key(level));
    g_key_file_set_string(keys, name, "hash", hash);
    return save_users(keys, error);
}

gboolean pme_users_remove(const PmeUser *by, const char *name, GError **error) {
    g_autoptr(GKeyFile) keys =
        pme_user_may(by, PME_LEVEL_ADMINISTRATOR, error) ? pme_user_config_load(USERS_FILE, error) : NULL;
    if (keys == NULL)
        return FALSE;
    if (!g_key_file_remove_group(keys, name, NULL))
        return pme_fail(error, INVALID, _("There is no user “%s”."), name);
    return save_users(keys, error);
}
