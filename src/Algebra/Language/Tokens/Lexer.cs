using System.Text;

namespace Rootsmith.Language;

/// <summary>Cuts a text into tokens. Comments and spaces are dropped, and line breaks survive as <see cref="Token.Indent"/>.</summary>
/// <param name="text">The text.</param>
/// <param name="faults">Receives the errors, if they matter. Each leaves a token of the kind <see cref="TokenKind.Invalid"/>.</param>
/// <param name="verbatim">Names that are taken as they stand, whatever characters they have.</param>
/// <param name="knownNames">The names of the system, which tell the fraction 3//4 from a comment. With null, // is a comment.</param>
internal sealed class Lexer(string text, FaultLog? faults, VerbatimNames? verbatim = null, HashSet<string>? knownNames = null)
{
    private readonly List<Token> _tokens = [];
    private readonly Dictionary<string, string> _spellings = [];
    private readonly StringBuilder _spelling = new();
    private int _at;
    private int _indent;

    /// <summary>Whether some // came after an operand, so that a second pass with the known names could read it otherwise.</summary>
    public bool MayHaveFractions { get; private set; }

    /// <summary>The tokens of a short text that need not be valid.</summary>
    public static List<Token> ReadLeniently(string text) => new Lexer(text, null).Read(default);

    public List<Token> Read(CancellationToken cancellation)
    {
        while (_at < text.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            var c = Peek();
            if (Characters.IsLineBreak(c))
                (_at, _indent) = (_at + 1, 0);
            else if (Characters.IsSpace(c))
                SkipSpace(c);
            else if (verbatim?.LengthAt(text, _at) is > 0 and var length)
                ReadVerbatim(length);
            else if (c == '#')
                SkipComment();
            else if (c == '/' && Peek(1) == '/')
                ReadDoubleSlash();
            else if (Characters.IsDigit(c) || (c == '.' && Characters.IsDigit(Peek(1))))
                ReadNumber();
            else if (Characters.IsLetter(text, _at) || (c == '_' && Characters.IsLetter(text, _at + 1)))
                ReadName();
            else if (c is '⁻' or '⁺' || Characters.Superscript(c) >= 0)
                ReadSuperscript();
            else
                ReadSymbol(c);
        }

        return _tokens;
    }

    private char Peek(int ahead = 0) => _at + ahead < text.Length ? Characters.Plain(text[_at + ahead]) : '\0';

    private void SkipSpace(char c)
    {
        // A tab goes on to the next multiple of 8 columns.
        _at++;
        if (_indent >= 0 && char.IsWhiteSpace(c))
            _indent += c == '\t' ? 8 - _indent % 8 : 1;
    }

    private void SkipComment()
    {
        while (_at < text.Length && !Characters.IsLineBreak(text[_at]))
            _at++;
    }

    private void ReadDoubleSlash()
    {
        var start = _at;
        var followsOperand = _indent < 0 && _tokens[_tokens.Count - 1].Kind is TokenKind.Number or TokenKind.Name or TokenKind.Close;
        MayHaveFractions |= followsOperand;
        if (!followsOperand || knownNames is null || faults is null
            || !new DoubleSlash(text, start, _tokens, knownNames).IsFractionBar(faults))
        {
            SkipComment();
            return;
        }

        Take(2);
        Add(TokenKind.Divide, start);
    }

    private void ReadVerbatim(int length)
    {
        _spelling.Append(text, _at, length);
        _at += length;
        Add(TokenKind.Name, _at - length);
    }

    private void Take(int count = 1)
    {
        for (; count > 0; count--)
            _spelling.Append(Characters.Plain(text[_at++]));
    }

    private bool TakeDigits()
    {
        var start = _at;
        while (Characters.IsDigit(Peek()))
            Take();
        return _at > start;
    }

    private void Add(TokenKind kind, int start)
    {
        var spelling = _spelling.ToString();
        if (!_spellings.TryGetValue(spelling, out var shared))
            _spellings[spelling] = shared = spelling;
        _tokens.Add(new(kind, shared, start, _at, _indent));
        _spelling.Clear();
        _indent = -1;
    }

    private void ReadNumber()
    {
        var start = _at;
        TakeDigits();
        if (Peek() == '.' && Peek(1) != '.')
            Take();
        TakeDigits();

        // Mathematica writes 1e-3 as 1*^-3.
        var mark = Peek() is 'e' or 'E' ? 1 : Peek() == '*' && Peek(1) == '^' ? 2 : 0;
        var sign = Peek(mark) is '+' or '-' ? 1 : 0;
        if (mark > 0 && Characters.IsDigit(Peek(mark + sign)))
        {
            _spelling.Append(mark == 1 ? Peek() : 'e');
            _at += mark;
            Take(sign);
        }

        TakeDigits();
        Add(TokenKind.Number, start);
    }

    private void ReadName()
    {
        var start = _at;
        while (true)
        {
            var c = Peek();
            if (c == '_' && Peek(1) == '{' && BracedSubscript() is > 0 and var length)
            {
                _spelling.Append('_').Append(text, _at + 2, length);
                _at += length + 3;
            }
            else if (Characters.IsDigit(c) || c is '_' or '\'' || Characters.IsSubscript(c) || Characters.IsAccent(c))
            {
                Take();
            }
            else if (Characters.IsLetter(text, _at) && (_at == start || !EndsName(text[_at - 1])))
            {
                Take(char.IsHighSurrogate(c) ? 2 : 1);
            }
            else
            {
                break;
            }
        }

        var indexed = Peek() == '[' && !_spelling.ToString().Equals("sqrt", StringComparison.OrdinalIgnoreCase);
        while (indexed && Peek() == '[' && TakeIndices())
            _at++;
        Add(TokenKind.Name, start);

        // x₁y and x'y are products.
        static bool EndsName(char c) => Characters.Plain(c) is '}' or '\'' || Characters.IsSubscript(c);
    }

    /// <summary>The length of 12 in LaTeX's x_{12}, or 0.</summary>
    private int BracedSubscript()
    {
        var length = 0;
        while (char.IsLetterOrDigit(Peek(length + 2)))
            length++;
        return Peek(length + 2) == '}' ? length : 0;
    }

    /// <summary>Takes [1, 2] without its spaces and stops on the closing bracket, or else takes nothing.</summary>
    private bool TakeIndices()
    {
        var (start, length) = (_at, _spelling.Length);
        bool found;
        do
        {
            Take();
            SkipBlanks();
            if (Peek() == '-')
                Take();
            found = TakeDigits();
            SkipBlanks();
        }
        while (found && Peek() == ',');

        if (found && Peek() == ']')
        {
            _spelling.Append(']');
            return true;
        }

        (_at, _spelling.Length) = (start, length);
        return false;

        void SkipBlanks()
        {
            while (Peek() == ' ')
                _at++;
        }
    }

    private void ReadSuperscript()
    {
        var start = _at;
        var sign = Peek();
        Add(TokenKind.Power, start);
        if (sign is '⁻' or '⁺')
        {
            _at++;
            Add(sign == '⁻' ? TokenKind.Minus : TokenKind.Plus, start);
        }

        for (; Characters.Superscript(Peek()) is >= 0 and var digit; _at++)
            _spelling.Append((char)('0' + digit));
        if (_spelling.Length == 0)
            Refuse(start);
        else
            Add(TokenKind.Number, start);
    }

    private void ReadSymbol(char c)
    {
        var start = _at;
        var (kind, length) = Symbols.Match(c, Peek(1));
        if (length == 0)
        {
            _at += char.IsSurrogatePair(text, _at) || Peek(1) is '<' or '>' or '=' ? 2 : 1;
            Refuse(start);
            return;
        }

        if (kind is TokenKind.Open or TokenKind.Close or TokenKind.Name)
            _spelling.Append(c);
        _at += length;
        Add(kind, start);
    }

    private void Refuse(int start)
    {
        // A run of such characters is one mistake.
        if (_tokens is not [.., { Kind: TokenKind.Invalid } last] || last.End != start)
            faults?.Add(new(ErrorIds.UnexpectedCharacter, Symbols.Explain(text, start), Source.Locate(text, start, start + 1)));
        Add(TokenKind.Invalid, start);
    }
}
