/** The value that each converter gives; add your own by declaration merging. */
export interface RouteConverterTypes {
  alpha: string;
  any: string;
  date: Date;
  float: number;
  int: number;
  path: string;
  str: string;
  string: string;
  unicode: string;
  uuid: string;
}

type Trim<Text> = Text extends ` ${infer Rest}` | `${infer Rest} ` ? Trim<Rest> : Text;
type Unquote<Word> = Word extends `${'u' | ''}"${infer Text}"`
  ? Text
  : Word extends `${'u' | ''}'${infer Text}'`
    ? Text
    : Word extends `${string}${'"' | "'"}${string}`
      ? string
      : Word;
type Words<List> = List extends `${infer Word},${infer Rest}`
  ? Unquote<Trim<Word>> | Words<Rest>
  : Exclude<Unquote<Trim<List>>, ''>;
type Converted<Name> = Name extends keyof RouteConverterTypes ? RouteConverterTypes[Name] : unknown;

/** One entry for each open optional group. */
type Depth = readonly unknown[];
type Leave<Open extends Depth> = Open extends [unknown, ...infer Rest] ? Rest : [];
type Entry<Name, Value, Open extends Depth> = [Name, Open extends [] ? Value : Value | null];

type AngleEntry<
  Body,
  Open extends Depth,
> = Body extends `${infer Type}(${infer List}):${infer Name}`
  ? Entry<Name, Type extends 'any' ? Words<List> : Converted<Type>, Open>
  : Body extends `${infer Type}:${infer Name}`
    ? Entry<Name, Converted<Type>, Open>
    : Entry<Body, string, Open>;

type AngleEntries<
  Text,
  Open extends Depth = [],
  Found = never,
> = Text extends `<${infer Body}>${infer Rest}`
  ? AngleEntries<Rest, Open, Found | AngleEntry<Body, Open>>
  : Text extends `\\${infer _Escaped}${infer Rest}`
    ? AngleEntries<Rest, Open, Found>
    : Text extends `${infer Next}${infer Rest}`
      ? AngleEntries<
          Rest,
          Next extends '(' ? [...Open, 0] : Next extends ')' ? Leave<Open> : Open,
          Found
        >
      : Found;

type Characters<Text> = Text extends `${infer Next}${infer Rest}` ? Next | Characters<Rest> : never;
type NameEnd = Characters<'/.-{}:*\\,;@~=&%\'"|^ '>;

type ReadName<Text, Name extends string = ''> = Text extends `${infer Next}${infer Rest}`
  ? Next extends NameEnd
    ? [Name, Text]
    : ReadName<Rest, `${Name}${Next}`>
  : [Name, ''];
type TakeName<Text> = Text extends `"${infer Name}"${infer Rest}` ? [Name, Rest] : ReadName<Text>;

type ColonEntries<
  Text,
  Open extends Depth = [],
  Found = never,
> = Text extends `\\${infer _Escaped}${infer Rest}`
  ? ColonEntries<Rest, Open, Found>
  : Text extends `${infer Next}${infer Rest}`
    ? Next extends ':' | '*'
      ? TakeName<Rest> extends [infer Name, infer After]
        ? ColonEntries<After, Open, Found | Entry<Name, Next extends ':' ? string : string[], Open>>
        : never
      : ColonEntries<
          Rest,
          Next extends '{' ? [...Open, 0] : Next extends '}' ? Leave<Open> : Open,
          Found
        >
    : Found;

type Entries<Pattern> = Extract<
  Pattern extends `${string}<${string}` ? AngleEntries<Pattern> : ColonEntries<Pattern>,
  [string, unknown]
>;
type Names<Pattern> = Entries<Pattern>[0];
type ValueOf<Pattern, Name> = Extract<Entries<Pattern>, [Name, unknown]>[1];
type MissingFromSome<Pattern, All> = Pattern extends unknown ? Exclude<All, Names<Pattern>> : never;
type OptionalNames<Pattern> = MissingFromSome<Pattern, Names<Pattern>> & string;
type Flatten<Type> = { [Key in keyof Type]: Type[Key] } & {};

/** The params of a pattern; for a union of patterns, those that some of them lack are optional. */
export type RouteParams<Pattern extends string> = string extends Pattern
  ? Record<string, unknown>
  : Flatten<
      { [Name in Exclude<Names<Pattern>, OptionalNames<Pattern>>]: ValueOf<Pattern, Name> } & {
        [Name in OptionalNames<Pattern>]?: ValueOf<Pattern, Name>;
      }
    >;

/** Params, of which those with a default may be left out. */
export type WithDefaults<Params, Defaults> = Flatten<
  Omit<Params, keyof Defaults> & {
    [Name in keyof Defaults]?: Name extends keyof Params ? Params[Name] : Defaults[Name];
  }
>;

type Input<Value> = Value extends Date
  ? Date | string
  : Value extends string[]
    ? readonly string[]
    : Value;
type Omissible<Params> = {
  [Name in keyof Params]-?: unknown extends Params[Name]
    ? never
    : Extract<Params[Name], null | undefined> extends never
      ? never
      : Name;
}[keyof Params];

/** The named values that build a URL; others may be added, and become the query. */
export type NamedValues<Params> = {
  [Name in keyof Params as Exclude<Name, Omissible<Params>>]: Input<Params[Name]>;
} & { [Name in Omissible<Params>]?: Input<Params[Name]> } & Record<string, unknown>;
