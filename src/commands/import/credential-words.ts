const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

/** The vocabulary that credentials.ts judges names with. Every word is singular. */
export const WORDS = {
  /** Each of these names a credential by itself. */
  secrets: words(`password passwd passwort pwd pswd pword pw passphrase passcode passkey pass secret
    token credential salt pepper otp totp hotp jwt bearer cvv cvc crypt crypted encrypted bcrypt
    scrypt verifier dsn htpasswd kennwort wachtwoord motdepasse senha contrasena contraseña haslo`),
  /** These name one only after a word of `purposes`, or in a table that is about credentials. */
  carriers: words(`key code hash digest pin seed phrase answer stamp nonce cookie ticket signature
    string`),
  /** What a key, a code or a hash is for, where that makes it a credential. */
  purposes: words(`api access auth authentication authorization oauth session login signin remember
    reset forgot recovery backup restore activation activate verification verify unlock invite
    invitation unsubscribe security twofa 2fa tfa mfa factor authenticator magic scratch seed
    encryption decryption connection`),
  /** These make a credential of a key, and not of a code: `license_key`, but not `license_code`. */
  keyPurposes: words(`private priv signing hmac master webhook consumer shared preshared license
    licence app client`),
  /** A word after the credential's, which shows that the column only says something about it. */
  describing: words(`at on date time timestamp count total length size type kind name label title
    description id uuid url uri endpoint path format algorithm algo method provider policy rule
    status state version prefix last4 scope expire expiry expiration expired ttl lifetime age limit
    usage cost price amount balance attempt required enabled strength symbol address by ip public
    pub santa changed updated created modified issued sent used until`),
  /** The same for a word in front. */
  describingFirst: words(`is has needs num max min total public publishable design`),
  /** Other things that are called a pass. */
  passes: words(`boarding bus day season ski mountain gate hall guest visitor event first second
    forward rate mark fail grade score result criteria criterion through number holder`),
  /** Keys that a user's row may well have, and that open nothing. */
  harmlessKeys: words(`sort order foreign primary natural business external source lookup search
    cache idempotency partition storage object s3 file image photo picture avatar logo banner meta
    name email username role group plan theme locale language country region tenant org organization
    team project user account customer member`),
  /** The last word of a table whose rows sign in. */
  accountTables: words(`user account admin administrator member customer client login identity staff
    employee operator`),
  /** The last word of a table whose rows are credentials. */
  credentialTables: words(`reset verification confirmation activation invitation invite recovery
    nonce`),
  /** What such a table calls the credential, where its own name has said what that is. */
  contents: words(`value data payload selector validator sess sid uuid guid`),
  /** A table of sessions with one of these is about signing in, not about a conference. */
  signInTraces: words(`expire expiry expiration expired payload data sess ip agent activity
    cookie`),
};
