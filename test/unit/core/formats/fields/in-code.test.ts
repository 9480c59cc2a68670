import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readCases } from '../../../../support/cases';
import { expiringIn, onlyOneIn } from '../../../../support/expiring';
import { propertyRuns } from '../../../../support/property';

const NOON = '2030-06-15T12:00:00.000Z';
const MIDNIGHT = '2030-06-15T00:00:00.000Z';

/** `@T` stands for noon in ISO 8601, and `@E` for it in epoch seconds. */
const filled = (text: string) => text.replaceAll('@T', '2030-06-15T12:00:00Z').replaceAll('@E', '1907755200');
const ends = (text: string) => expiringIn(filled(text)).map(({ expiresAt }) => expiresAt);

describe('the field cases', () => {
  for (const { name, files, expect } of readCases('corpus/fields.jsonl')) {
    it(name, () => {
      const found = Object.entries<string>(files).flatMap(([file, text]) =>
        expiringIn(text, file).map(({ kind, expiresAt }) => ({ file, kind, expiresAt })),
      );
      assert.deepEqual(found, expect);
    });
  }
});

const AT_NOON = {
  Python: [
    'expires_at = datetime.datetime(2030, 6, 15, 12, 0, 0, tzinfo=datetime.timezone.utc)',
    'Token(expires_at=datetime(year=2030, month=6, day=15, hour=12))',
    'Token(\n    expiry=dt.datetime(\n        2030,  # far off\n        6,\n        15,\n        12,\n        tzinfo=UTC,\n    ),\n)',
    '{"expires_at": datetime(2030, 6, 15, 14, tzinfo=timezone(timedelta(hours=2)))}',
    'expires_at = datetime(2030, 6, 15, 7, tzinfo=timezone(timedelta(hours=-5)))',
    'expires_at = datetime(2030, 6, 15, 14, tzinfo=ZoneInfo("Europe/Berlin"))',
    'expires_at = pytz.timezone("America/New_York").localize(datetime(2030, 6, 15, 8))',
    'expires_at: datetime = datetime(2030, 6, 15, 12).replace(tzinfo=pytz.utc)',
    'expires_at = timezone.make_aware(datetime(2030, 6, 15, 12))',
    'expires_at = (\n    datetime(2030, 6, 15, 12)\n)',
    '{"sub": "a", "exp": int(datetime(2030, 6, 15, 12, tzinfo=timezone.utc).timestamp())}',
    'expiry = datetime.strptime("2030-06-15 12:00:00", "%Y-%m-%d %H:%M:%S")',
    'expiry = datetime.fromtimestamp(@E, tz=timezone.utc)',
    'expiry = dateutil.parser.isoparse("@T")',
    'self.expiry = expiry or datetime(2030, 6, 15, 12)',
    'builder.not_valid_after(datetime.datetime(2030, 6, 15, 12))',
    'builder.next_update(datetime.datetime(2030, 6, 15, 12))',
    'os.environ.get("TOKEN_EXPIRES_AT", "@T")',
  ],
  Go: [
    'NotAfter: time.Date(2030, 6, 15, 12, 0, 0, 0, time.UTC),',
    'NotAfter:  time.Date(2030, 06, 15, 12, 00, 00, 0, time.Local),',
    'notAfter := time.Date(\n\t2030, time.Month(6), 15,\n\t12, 0, 0, 0, loc,\n)',
    'NextUpdate: time.Date(2030, time.June, 15, 14, 0, 0, 0, time.FixedZone("CEST", 2*60*60)),',
    'ExpiresAt: jwt.NewNumericDate(time.Date(2030, time.May, 46, 12, 0, 0, 0, time.UTC)),',
    'ExpiresAt: time.Date(2030, 6, 15, 12, 0, 0, 0, time.UTC).Unix(),',
    'ExpiresAt: &Timestamp{time.Date(2030, time.June, 15, 12, 0, 0, 0, time.UTC)},',
    'NotAfter: &metav1.Time{Time: time.Date(2030, 6, 15, 12, 0, 0, 0, time.UTC)},',
    'Expiration: aws.Time(time.Date(2030, 6, 15, 12, 0, 0, 0, time.UTC)),',
    'ExpireTime: timestamppb.New(time.Unix(@E, 0)),',
    'ExpiresAt: github.Ptr("@T"),',
    'var notAfter time.Time = time.Date(2030, 6, 15, 12, 0, 0, 0, time.UTC)',
    'expiry, err := time.Parse(time.RFC3339, "@T")',
    'notAfter, _ := time.Parse("2006-01-02 15:04", "2030-06-15 12:00")',
    'Expiry: mustParseTime(t, "@T"),',
    'token.SetExpiration(time.Date(2030, 6, 15, 12, 0, 0, 0, time.UTC))',
  ],
  Java: [
    'LocalDateTime expiresAt = LocalDateTime.of(2030, Month.JUNE, 15, 12, 0);',
    'var expiry = ZonedDateTime.of(2030, 6, 15, 21, 0, 0, 0, ZoneId.of("Asia/Tokyo")).toInstant();',
    'var expiry = OffsetDateTime.of(2030, 6, 15, 17, 30, 0, 0, ZoneOffset.ofHoursMinutes(5, 30));',
    'var expiry = ZonedDateTime.of(LocalDateTime.of(2030, 6, 15, 14, 0), ZoneOffset.of("+02:00"));',
    'Instant expiry =\n    LocalDateTime.of(2030, 6, 15, 13, 0)\n        .toInstant(ZoneOffset.ofHours(1));',
    'Date notAfter = new GregorianCalendar(2030, Calendar.JUNE, 15, 12, 0).getTime();',
    'Date notAfter = new GregorianCalendar(2030, 5, 15, 12, 0).getTime();',
    'Date notAfter = new Date(130, Calendar.JUNE, 15, 12, 0);',
    'Date notAfter = new SimpleDateFormat("yyyy-MM-dd HH:mm").parse("2030-06-15 12:00");',
    'Jwts.builder()\n    .setSubject("a")\n    .setExpiration(Date.from(Instant.parse("@T")))\n    .compact();',
    'var expiry = LocalDate.of(2030, 6, 15).atTime(12, 0).atZone(ZoneId.systemDefault());',
    'claims.setExpirationTime(NumericDate.fromSeconds(@E));',
    'builder.expirationTime(new Date(@E000L)).build();',
    'builder.clientSecretExpiresAt(\n    Instant.ofEpochSecond(@E)\n);',
    'token.setAccessTokenExpiresAt(@EL);',
    'row.setValidUntil(Timestamp.valueOf("2030-06-15 12:00:00"));',
    'Map.of("sub", "ann", "exp", @EL)',
    'builder.claim("exp", @E)',
    'source.put(JwtClaimNames.EXP, Instant.ofEpochSecond(@EL));',
    'map.put(EXPIRES_AT, "@T");',
    'val expiresAt = given ?: Instant.parse("@T")',
  ],
  'C#': [
    'Expires = new DateTime(2030, 6, 15, 12, 0, 0, DateTimeKind.Utc),',
    'ExpiresOn = new DateTimeOffset(2030, 6, 15, 12, 0, 0, TimeSpan.Zero),',
    'ExpiresOn = new DateTimeOffset(2030, 6, 15, 4, 0, 0, TimeSpan.FromHours(-8)),',
    'ExpiresOn = new DateTimeOffset(new DateTime(2030, 6, 15, 13, 0, 0), new TimeSpan(1, 0, 0)),',
    'new Token(expires: (new DateTime(year: 2030, month: 6, day: 15, hour: 12, minute: 0, second: 0)).ToUniversalTime())',
    'public DateTime ExpiresAt { get; set; } = new DateTime(2030, 6, 15, 12, 0, 0);',
    'DateTime notAfter = new(2030, 6, 15, 12, 0, 0);',
    'NotAfter = DateTime.Parse("@T", CultureInfo.InvariantCulture),',
    'new Claim("exp", "@E", ClaimValueTypes.Integer64)',
    'new Dictionary<string, object> { { "expires_on", @E } }',
  ],
  Ruby: [
    'create(:token, expires_at: Time.utc(2030, 6, 15, 12))',
    'cert.not_after = Time.gm(2030, "jun", 15, 12)',
    ':expires_at => Time.new(2030, 6, 15, 21, 0, 0, "+09:00").to_i',
    'expires_at: Time.new(2030, 6, 15, 21, in: "+09:00")',
    'expires_at: Time.zone.local(2030, 6, 15, 12)',
    'expires_at: DateTime.new(2030, 6, 15, 12)',
    '@expires_at ||= Time.parse("2030-06-15 12:00:00 UTC")',
    'let(:expires_at) { Time.utc(2030, 6, 15, 12) }',
    'expires_at { "@T" }',
    'token.update_column(:expires_at, Time.utc(2030, 6, 15, 12))',
  ],
  JavaScript: [
    'const token = { expiresAt: new Date(2030, 5, 15, 12) };',
    'const token = { expiresAt: new Date(Date.UTC(2030, 5, 15, 12)).toISOString() };',
    'const token = { expiresAt: new Date(2029, 17, 15, 12) };',
    "sign({ sub: 'a', exp: Math.floor(new Date('@T').getTime() / 1000) })",
    "sign({ sub: 'a', exp: Date.UTC(2030, 5, 15, 12) / 1000 })",
    "expires: new Date(\n  '@T',\n),",
    "expires: new Date('Sat, 15 Jun 2030 12:00:00 GMT'),",
    "expires: new Date('June 15, 2030 14:00:00 GMT+0200'),",
    "expiresAt: dayjs('@T').toDate(),",
    "expiresAt: overrides?.end || process.env['END'] || '@T',",
    "const expiresAt =\n  options.expiresAt ??\n  new Date('@T');",
    "expiresAt: DateTime.fromISO('2030-06-15T14:00', { zone: 'Europe/Paris' }),",
    "expiresAt: +new Date('@T'),",
    'const expiresAt = parseInt(given, 10) || @E;',
    'return sign(options.expiresAt ?? @E);',
    "options.notAfter ??= new Date('@T');",
    'new SignJWT({}).setExpirationTime(@E).sign(key)',
    "localStorage.setItem('expires_at', '@E000');",
  ],
  others: [
    "$token->setExpiresAt(new \\DateTimeImmutable('@T'));",
    "'expires_at' => Carbon::create(2030, 6, 15, 12),",
    'expires_at: Some(Utc.with_ymd_and_hms(2030, 6, 15, 12, 0, 0).unwrap()),',
    '<key>expires_at</key><integer>@E</integer>',
    '<key>Expiry</key>\r\n\t\t<string>@T</string>',
    '{"thisUpdate": "2030-06-01T00:00:00Z", "nextUpdate": "@T"}',
  ],
};

describe('dates as tests write them', () => {
  for (const [language, texts] of Object.entries(AT_NOON)) {
    for (const text of texts) {
      it(`${language}: ${JSON.stringify(text)}`, () => assert.deepEqual(ends(text), [NOON]));
    }
  }

  for (const text of [
    'valid_until=date(2030, 6, 15)',
    '.expiryDate(LocalDate.of(2030, 6, 15))',
    'expiry = Date.from(LocalDate.of(2030, Month.JUNE, 15).atStartOfDay(ZoneOffset.UTC).toInstant());',
    'ExpirationDate = new DateOnly(2030, 6, 15)',
    'expires_on: Date.new(2030, 6, 15)',
    "expires: new Date('2030/06/15')",
    "expires: new Date('June 15, 2030')",
  ]) {
    it(`a day: ${JSON.stringify(text)}`, () => assert.deepEqual(ends(text), [MIDNIGHT]));
  }

  for (const text of [
    'end_date = datetime(2030, 6, 15)',
    'booking.setEndDate(LocalDate.of(2030, 6, 15));',
    'expires_at = datetime(2030, 6, 15) + timedelta(days=n)',
    'expires_at = (datetime(2030, 6, 15)\n    - grace)',
    'expires_at = datetime(2030, 6, 15).replace(year=year)',
    'expires_at = datetime(2030, month, 15)',
    'expires_at = datetime(2030, 6, 15, hour)',
    'expires_at = datetime(2030, 6, 15, hour=now.hour)',
    'expires_at = datetime(2030, 2, 30)',
    'expires_at = datetime(1970, 1, 1)',
    'expires_at == datetime(2030, 6, 15)',
    'expires_at = timedelta(2030, 6, 15)',
    'expires_at = add_months(date(2030, 6, 15), n)',
    'expires_at = datetime.combine(date(2030, 6, 15), time.max)',
    'expires_at = max(now, datetime(2030, 6, 15))',
    'NotAfter: time.Date(1, 1, 1, 0, 0, 0, 0, time.UTC),',
    'NotAfter: time.Date(2030, 6, 15, 0, 0, 0, 0, time.UTC).\n\tAdd(ttl),',
    'exp := time.Date(2030, 6, 15, 0, 0, 0, 0, time.UTC)',
    '{in: "x", exp: mustParseTime("@T")},',
    'expiry = LocalDate.of(2030, 6, 15)\n    .plusDays(n);',
    'expiry = LocalDateTime.of(LocalDate.of(2030, 6, 15), LocalTime.now());',
    'Expires = new DateTime(2030, 6, 15).AddYears(1),',
    'expires: new Date(2030)',
    'where: { expiresAt: { lt: new Date("@T") } }',
    'expires: new Date(year, 5, 15), since: 2020',
    '.withExpiresAt(new Date(@E))',
    '.withExpiresAt(now.plusSeconds(@E))',
    'cache.expireAt("key", @E)',
    'if (cert.isNotAfter(LocalDate.of(2030, 6, 15))) {}',
    'repository.findByExpiresAt(Instant.parse("@T"));',
    'const text = formatExpiry("@T");',
    'client.ParseExpiration("@T")',
    'assertThat(token.getExpiresAt()).isEqualTo(Instant.parse("@T"));',
    'const sub = 1, y = Math.exp(@E);',
    'response.setDateHeader("Expires", @E000L);',
    'columns = ["id", "expires_at", "created_at"] # since 2020',
    'const ttl = response.expires_in || 3600; // 2020',
    'const expiresAt = given ?? @E + ttl;',
    'const left = expiresAt - (now ?? @E);',
    '<key>CreationDate</key><date>@T</date><key>ExpirationDate</key><string></string>',
    '<key>ExpirationDate</key><true/><key>Made</key><date>@T</date>',
  ]) {
    it(`nothing in ${JSON.stringify(text)}`, () => assert.deepEqual(ends(text), []));
  }

  it('covers the setter, takes the start from its chain, and is labelled by its key', () => {
    const setter = filled('withExpiresAt(Instant.parse("@T"))');
    const found = onlyOneIn(`builder.withNotBefore(new Date(1900000000000L))\n  .${setter}.sign(key);`);
    assert.deepEqual([found.source, found.window.start], [setter, 1.9e12]);
    assert.equal(found.label, 'withExpiresAt');
  });

  it('counts the years of a Java Date from 1900, even where that is a slip', () => {
    assert.deepEqual(ends('expiry = new Date(2030, Calendar.JUNE, 15);'), ['3930-06-15T00:00:00.000Z']);
  });

  it('says so when a built date has no zone', () => {
    assert.match(onlyOneIn('expiry = datetime(2030, 6, 15)').notes, /No time zone/);
    assert.equal(onlyOneIn('expiry = datetime(2030, 6, 15, tzinfo=timezone.utc)').notes, '');
  });

  it('property: every language builds the instant that its numbers were taken from', () => {
    const seconds = fc.integer({ min: 1e9, max: 4e9 });
    fc.assert(
      fc.property(seconds, fc.constantFrom(', ', ',', ',\n    '), (second, comma) => {
        const date = new Date(second * 1000);
        const month = date.toLocaleString('en-US', { month: 'long', timeZone: 'UTC' });
        const rest = [date.getUTCDate(), date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
        const list = (written: string | number) => [date.getUTCFullYear(), written, ...rest].join(comma);
        for (const call of [
          `datetime(${list(date.getUTCMonth() + 1)})`,
          `time.Date(${list(`time.${month}`)}, 0, time.UTC)`,
          `LocalDateTime.of(${list(`Month.${month.toUpperCase()}`)})`,
          `new GregorianCalendar(${list(`Calendar.${month.toUpperCase()}`)})`,
          `new DateTime(${list(date.getUTCMonth() + 1)})`,
          `Time.utc(${list(date.getUTCMonth() + 1)})`,
          `Date.UTC(${list(date.getUTCMonth())})`,
        ]) {
          assert.deepEqual(ends(`expiry = ${call}`), [date.toISOString()], call);
        }
      }),
      propertyRuns(100),
    );
  });
});

describe('a date in a named zone', () => {
  // Python's zoneinfo gives this time. Liberia was 44 min 30 s behind UTC until 1972.
  it('takes the seconds of the offset too', () => {
    const text = 'expires_at = datetime(1971, 6, 1, 2, 30, tzinfo=ZoneInfo("Africa/Monrovia"))';
    assert.deepEqual(ends(text), ['1971-06-01T03:14:30.000Z']);
  });
});
