<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="ja">
<context>
<name>portwise</name>
<message>
<source>A name is a letter and then up to 23 letters, digits or _.</source>
<translation>名前は文字で始め、続けて 23 字までの文字、数字、_ を使えます。</translation>
</message>
<message>
<source>“{name}” already has a meaning in formulas.</source>
<translation>「{name}」は式の中ですでに別の意味があります。</translation>
</message>
<message>
<source>The comma in “{text}” could mark decimals or a pair. Put a space after it for a pair.</source>
<translation>「{text}」のコンマは小数点とも対の区切りとも読めます。対にするにはコンマの後に空白を入れてください。</translation>
</message>
<message>
<source>The formula divides by zero.</source>
<translation>式にゼロ除算があります。</translation>
</message>
<message>
<source>The formula has no finite value.</source>
<translation>式の値が有限になりません。</translation>
</message>
<message>
<source>That is in {found}, and a pure number is needed.</source>
<translation>単位が {found} ですが、無次元の数が必要です。</translation>
</message>
<message>
<source>That is in {found}, not in {unit}.</source>
<translation>単位が {unit} ではなく {found} です。</translation>
</message>
<message>
<source>A power is at most {limit}.</source>
<translation>指数は {limit} までです。</translation>
</message>
<message>
<source>An angle must be real and finite.</source>
<translation>角度は有限の実数にしてください。</translation>
</message>
<message>
<source>{name} needs its value in brackets.</source>
<translation>{name} の値は括弧で囲んでください。</translation>
</message>
<message>
<source>There is no variable “{name}”.</source>
<translation>変数「{name}」はありません。</translation>
</message>
<message>
<source>{name} has shape {shape}; give one value, one per port ({ports}), or shape {full}.</source>
<translation>{name} の形状は {shape} です。値を1つ、ポートごと（{ports} 個）、または形状 {full} で指定してください。</translation>
</message>
<message>
<source>Band-pass mode and the gate need evenly spaced frequencies.</source>
<translation>バンドパスモードとゲートには等間隔の周波数が必要です。</translation>
</message>
<message>
<source>The time domain needs at least four frequencies.</source>
<translation>時間領域には4点以上の周波数が必要です。</translation>
</message>
<message>
<source>With these frequencies, a gate must be from {least} to {most} wide.</source>
<translation>この周波数点では、ゲート幅は {least} から {most} までです。</translation>
</message>
<message>
<source>S has no value at some frequencies, so it can't be transformed.</source>
<translation>一部の周波数で S の値がないため、変換できません。</translation>
</message>
<message>
<source>The circuit has no solution. {cause}</source>
<translation>回路に解がありません。{cause}</translation>
</message>
<message>
<source>The circuit has no solution at {frequency}. {cause}</source>
<translation>{frequency} で回路に解がありません。{cause}</translation>
</message>
<message>
<source>There is no network to cascade.</source>
<translation>縦続接続する回路網がありません。</translation>
</message>
<message>
<source>A {left}-port can't be cascaded with a {right}-port.</source>
<translation>{left} ポートと {right} ポートは縦続接続できません。</translation>
</message>
<message>
<source>Networks must have the same frequencies to be cascaded.</source>
<translation>縦続接続する回路網の周波数は同じでなければなりません。</translation>
</message>
<message>
<source>Give one input reflection for each load.</source>
<translation>負荷ごとに入力反射係数を1つ指定してください。</translation>
</message>
<message>
<source>Every reflection must be finite.</source>
<translation>反射係数はすべて有限でなければなりません。</translation>
</message>
<message>
<source>Three unknowns need at least three loads, and there are {count}.</source>
<translation>未知数3つには3つ以上の負荷が必要ですが、{count} 個しかありません。</translation>
</message>
<message>
<source>Fewer than three of the loads differ. Shorts λ/2 apart are the same load.</source>
<translation>異なる負荷が3つ未満です。λ/2 離れた短絡は同じ負荷です。</translation>
</message>
<message>
<source>A VSWR is at least 1.</source>
<translation>VSWR は 1 以上です。</translation>
</message>
<message>
<source>The chords don't meet inside the circle.</source>
<translation>弦が円の内部で交わりません。</translation>
</message>
<message>
<source>The points lie on a straight line or on one spot, so there is no circle.</source>
<translation>点が一直線上または一点にあるため、円になりません。</translation>
</message>
<message>
<source>The construction needs two pairs of shorts that lie λ/4 apart.</source>
<translation>作図には λ/4 離れた短絡の組が2組必要です。</translation>
</message>
<message>
<source>Every voltage and current must be finite.</source>
<translation>電圧と電流はすべて有限でなければなりません。</translation>
</message>
<message>
<source>{ports} ports need {ports} independent excitations, and there are {rank}.</source>
<translation>{ports} ポートには {ports} 通りの独立な励振が必要ですが、{rank} 通りしかありません。</translation>
</message>
<message>
<source>S (scattering)</source>
<translation>S（散乱行列）</translation>
</message>
<message>
<source>Z (impedance)</source>
<translation>Z（インピーダンス行列）</translation>
</message>
<message>
<source>Y (admittance)</source>
<translation>Y（アドミタンス行列）</translation>
</message>
<message>
<source>ABCD (F, chain)</source>
<translation>ABCD（F、縦続行列）</translation>
</message>
<message>
<source>T (T22 = 1/S21)</source>
<translation>T（T22 = 1/S21）</translation>
</message>
<message>
<source>T (T11 = 1/S21)</source>
<translation>T（T11 = 1/S21）</translation>
</message>
<message>
<source>H (hybrid)</source>
<translation>H（ハイブリッド）</translation>
</message>
<message>
<source>G (inverse hybrid)</source>
<translation>G（逆ハイブリッド）</translation>
</message>
<message>
<source>{form} needs an even number of ports, and this network has {ports}.</source>
<translation>{form}には偶数個のポートが必要ですが、この回路網は {ports} ポートです。</translation>
</message>
<message>
<source>{form} is for two-ports, and this network has {ports}.</source>
<translation>{form}は2ポート用ですが、この回路網は {ports} ポートです。</translation>
</message>
<message>
<source>Unknown form “{kind}”; use one of {known}.</source>
<translation>不明な行列表現「{kind}」です。{known} のいずれかを使ってください。</translation>
</message>
<message>
<source>There is no data at {frequency}: it covers {band}.</source>
<translation>{frequency} のデータはありません。範囲は {band} です。</translation>
</message>
<message>
<source>The file has the magnitude of {entries} but no phase, so it can't be cascaded, converted or drawn on a Smith chart. Export the phase too, or the real and imaginary parts.</source>
<translation>このファイルには {entries} の大きさだけがあり位相がないため、縦続接続、変換、スミスチャートへの表示はできません。位相、または実部と虚部も書き出してください。</translation>
</message>
<message>
<source>The load takes no power (it is open, short, purely reactive or active), so nothing lossless can match it.</source>
<translation>負荷が電力を消費しない（開放、短絡、純リアクタンスまたは能動）ため、無損失回路では整合できません。</translation>
</message>
<message>
<source>The load is already matched.</source>
<translation>負荷はすでに整合しています。</translation>
</message>
<message>
<source>These impedances need a Q of at least {q:.3g}.</source>
<translation>このインピーダンスには {q:.3g} 以上の Q が必要です。</translation>
</message>
<message>
<source>No point on a line of this impedance has the source's resistance. Try another Z0.</source>
<translation>この特性インピーダンスの線路上には、信号源と同じ抵抗になる点がありません。別の Z0 を試してください。</translation>
</message>
<message>
<source>Stubs λ/2 apart act as one.</source>
<translation>λ/2 離れたスタブは1本と同じ働きをします。</translation>
</message>
<message>
<source>The load is in the forbidden region: its conductance {g:.3g} is above {limit:.3g}. Move the first stub along the line, or change the spacing.</source>
<translation>負荷が整合不能領域にあります。コンダクタンス {g:.3g} が {limit:.3g} を超えています。最初のスタブの位置か間隔を変えてください。</translation>
</message>
<message>
<source>“{word}” is not a mode such as D1,2, C1,2 or S3.</source>
<translation>「{word}」は D1,2、C1,2、S3 のようなモードではありません。</translation>
</message>
<message>
<source>The modes must use each of the {ports} ports once, with a C for every D.</source>
<translation>モードは {ports} 個のポートを1回ずつ使い、各 D に対応する C が必要です。</translation>
</message>
<message>
<source>The frequencies must be a list of at least one value.</source>
<translation>周波数は1つ以上の値のリストでなければなりません。</translation>
</message>
<message>
<source>The frequencies must be finite, not negative, and rising.</source>
<translation>周波数は有限、非負で、昇順でなければなりません。</translation>
</message>
<message>
<source>The matrix has shape {shape}; expected ({points}, ports, ports).</source>
<translation>行列の形状は {shape} ですが、({points}, ポート数, ポート数) が必要です。</translation>
</message>
<message>
<source>There is no S at {frequency}: an open or a short hides the rest, and can't be removed.</source>
<translation>{frequency} では S がありません。開放や短絡は残りの回路を隠すため、除去できません。</translation>
</message>
<message>
<source>There is no port {port}: this network's ports are 0 to {last}.</source>
<translation>ポート {port} はありません。この回路網のポートは 0 から {last} です。</translation>
</message>
<message>
<source>A load must be one impedance, or one for each frequency.</source>
<translation>負荷はインピーダンス1つ、または周波数ごとに1つで指定してください。</translation>
</message>
<message>
<source>At least one port must stay unterminated.</source>
<translation>終端しないポートが少なくとも1つ必要です。</translation>
</message>
<message>
<source>A source must be one impedance, or one for each frequency, with a positive real part.</source>
<translation>信号源は、実部が正のインピーダンスを 1 つ、または周波数ごとに 1 つ指定してください。</translation>
</message>
<message>
<source>Nothing fixes the voltage of the net {name}.</source>
<translation>ネット {name} の電圧が定まりません。</translation>
</message>
<message>
<source>The voltage of the net {name} is infinite.</source>
<translation>ネット {name} の電圧が無限大です。</translation>
</message>
<message>
<source>Nothing fixes the current in {name}.</source>
<translation>{name} の電流が定まりません。</translation>
</message>
<message>
<source>The current in {name} is infinite.</source>
<translation>{name} の電流が無限大です。</translation>
</message>
<message>
<source>{name} has no value.</source>
<translation>{name} に値がありません。</translation>
</message>
<message>
<source>Its equations contradict each other.</source>
<translation>方程式が互いに矛盾しています。</translation>
</message>
<message>
<source>It is active, and has no noise data.</source>
<translation>能動回路で、雑音データがありません。</translation>
</message>
<message>
<source>{name} is active, and has no noise data.</source>
<translation>{name} は能動で、雑音データがありません。</translation>
</message>
<message>
<source>A circuit has at most {limit} parts.</source>
<translation>回路の部品は最大 {limit} 個です。</translation>
</message>
<message>
<source>{parts} parts at {points} points are too many numbers.</source>
<translation>{parts} 個の部品と {points} 点では数値が多すぎます。</translation>
</message>
<message>
<source>The noise data's columns differ in length.</source>
<translation>雑音データの列の長さが異なります。</translation>
</message>
<message>
<source>The noise data covers only {band}.</source>
<translation>雑音データの範囲は {band} だけです。</translation>
</message>
<message>
<source>More noise is taken away than there is, so the de-embedding can't be physical.</source>
<translation>もとの雑音より多くを取り除いているため、このディエンベディングは物理的にあり得ません。</translation>
</message>
<message>
<source>Noise is carried through at most {limit} steps.</source>
<translation>雑音を引き継げるのは最大 {limit} 段階です。</translation>
</message>
<message>
<source>Port {number}</source>
<translation>ポート {number}</translation>
</message>
<message>
<source>Network {number}</source>
<translation>回路網 {number}</translation>
</message>
<message>
<source>Write pairs such as 1,3 2,4, with ports from 1 to {ports} and each at most once.</source>
<translation>ペアは 1,3 2,4 のように書きます。ポートは 1 から {ports} までで、それぞれ 1 回だけ使えます。</translation>
</message>
<message>
<source>{form} rests on the data's last digits: at {frequency}, an error of {error} in S could change it completely.</source>
<translation>{form} はデータの末尾の桁に左右されます。{frequency} では、S の {error} の誤差でまったく別の値になり得ます。</translation>
</message>
<message>
<source>Reciprocal</source>
<translation>可逆</translation>
</message>
<message>
<source>Lossless</source>
<translation>無損失</translation>
</message>
<message>
<source>Passive</source>
<translation>受動</translation>
</message>
<message>
<source>Symmetric</source>
<translation>対称</translation>
</message>
<message>
<source>There is no T circuit, as Z doesn't exist.</source>
<translation>Z が存在しないため、T 形等価回路はありません。</translation>
</message>
<message>
<source>There is no π circuit, as Y doesn't exist.</source>
<translation>Y が存在しないため、π 形等価回路はありません。</translation>
</message>
<message>
<source>Only a reciprocal two-port has a T or π circuit.</source>
<translation>T 形・π 形等価回路をもつのは可逆な2ポートだけです。</translation>
</message>
<message>
<source>open</source>
<translation>開放</translation>
</message>
<message>
<source>short</source>
<translation>短絡</translation>
</message>
<message>
<source>The rejection must be more than the ripple.</source>
<translation>減衰量はリプルより大きくしてください。</translation>
</message>
<message>
<source>This ladder needs a negative part. Ask for more rejection or more ripple.</source>
<translation>このはしご形回路には負の素子が必要です。減衰量かリプルを大きくしてください。</translation>
</message>
<message>
<source>The network was renormalised to 50 Ω.</source>
<translation>回路網を 50 Ω に再正規化しました。</translation>
</message>
<message>
<source>With these frequency steps, the rise time can be at most {limit}.</source>
<translation>この周波数間隔では、立ち上がり時間は {limit} までです。</translation>
</message>
<message>
<source>The data was interpolated onto even steps of {step}.</source>
<translation>データを {step} の等間隔に補間しました。</translation>
</message>
<message>
<source>The data includes 0 Hz.</source>
<translation>データは 0 Hz を含みます。</translation>
</message>
<message>
<source>Below {start}, the data was extrapolated to a real value at 0 Hz.</source>
<translation>{start} 未満は、0 Hz で実数になるように外挿しました。</translation>
</message>
<message>
<source>The levels can't be trusted: the response is too long for data that starts only at {start}. Sweep from a lower frequency.</source>
<translation>レベルは信頼できません。{start} から始まるデータに対して、応答が長すぎます。より低い周波数から掃引してください。</translation>
</message>
<message>
<source>The response hasn't died away by 1/Δf = {period}, so later echoes may fold back onto its start. Use closer frequencies.</source>
<translation>応答が 1/Δf = {period} までに減衰していないため、後のエコーが先頭に折り返している可能性があります。周波数間隔を狭くしてください。</translation>
</message>
<message>
<source>The levels can't be trusted: the frequencies are too far apart to interpolate between.</source>
<translation>レベルは信頼できません。周波数間隔が広すぎて補間できません。</translation>
</message>
<message>
<source>The formula names a network that isn't there.</source>
<translation>式が、存在しない回路網を参照しています。</translation>
</message>
<message>
<source>The networks in the formula have no frequency in common.</source>
<translation>式の中の回路網に共通の周波数がありません。</translation>
</message>
<message>
<source>A trace is against frequency or against time, not both.</source>
<translation>1 本のトレースに周波数と時間の両方は使えません。</translation>
</message>
<message>
<source>{name} can't be taken of what is already in dB.</source>
<translation>すでに dB の値に {name} は使えません。</translation>
</message>
<message>
<source>{name} needs a complex value, such as S21.</source>
<translation>{name} には S21 などの複素数が必要です。</translation>
</message>
<message>
<source>{name} needs a reflection, such as S11.</source>
<translation>{name} には S11 などの反射係数が必要です。</translation>
</message>
<message>
<source>{name} needs a transmission, such as S21.</source>
<translation>{name} には S21 などの透過係数が必要です。</translation>
</message>
<message>
<source>{name} needs an impedance, such as Zin or Zseries.</source>
<translation>{name} には Zin や Zseries などのインピーダンスが必要です。</translation>
</message>
<message>
<source>{name} needs one entry of S, such as S21.</source>
<translation>{name} には S21 など、S の要素が 1 つ必要です。</translation>
</message>
<message>
<source>Each echo is read as if it were the first, so later sections are approximate.</source>
<translation>各反射を最初の反射とみなすため、後方の区間は近似値です。</translation>
</message>
<message>
<source>The band allows no faster edge than {time}, from 10 % to 90 %.</source>
<translation>この帯域では、立ち上がり (10 %–90 %) を {time} より速くできません。</translation>
</message>
<message>
<source>The edge rises in {time}, from 10 % to 90 %.</source>
<translation>立ち上がり時間 (10 %–90 %) は {time} です。</translation>
</message>
<message>
<source>dB</source>
<translation>dB</translation>
</message>
<message>
<source>Magnitude</source>
<translation>振幅</translation>
</message>
<message>
<source>Phase</source>
<translation>位相</translation>
</message>
<message>
<source>Unwrapped phase</source>
<translation>連続位相</translation>
</message>
<message>
<source>Group delay</source>
<translation>群遅延</translation>
</message>
<message>
<source>Real</source>
<translation>実部</translation>
</message>
<message>
<source>Imaginary</source>
<translation>虚部</translation>
</message>
<message>
<source>VSWR</source>
<translation>VSWR</translation>
</message>
<message>
<source>Return loss</source>
<translation>リターンロス</translation>
</message>
<message>
<source>Insertion loss</source>
<translation>挿入損失</translation>
</message>
<message>
<source>Mismatch loss</source>
<translation>不整合損失</translation>
</message>
<message>
<source>Polar</source>
<translation>極座標</translation>
</message>
<message>
<source>Impedance profile</source>
<translation>インピーダンス分布</translation>
</message>
<message>
<source>Step response</source>
<translation>ステップ応答</translation>
</message>
<message>
<source>Impulse response</source>
<translation>インパルス応答</translation>
</message>
<message>
<source>Band-pass impulse</source>
<translation>バンドパスインパルス</translation>
</message>
<message>
<source>In series</source>
<translation>直列</translation>
</message>
<message>
<source>In shunt</source>
<translation>並列 (シャント)</translation>
</message>
<message>
<source>As a one-port</source>
<translation>1 ポート</translation>
</message>
<message>
<source>S, mixed mode</source>
<translation>S (ミックスドモード)</translation>
</message>
<message>
<source>A part's Z, L, C, Q</source>
<translation>部品の Z, L, C, Q</translation>
</message>
<message>
<source>Stability and gain</source>
<translation>安定性と利得</translation>
</message>
<message>
<source>Noise</source>
<translation>雑音</translation>
</message>
<message>
<source>Passivity, reciprocity</source>
<translation>受動性・可逆性</translation>
</message>
<message>
<source>Impedance</source>
<translation>インピーダンス</translation>
</message>
<message>
<source>Stability</source>
<translation>安定性</translation>
</message>
<message>
<source>Residual</source>
<translation>残差</translation>
</message>
<message>
<source>Inductance</source>
<translation>インダクタンス</translation>
</message>
<message>
<source>Capacitance</source>
<translation>キャパシタンス</translation>
</message>
<message>
<source>Maximum gain</source>
<translation>最大利得</translation>
</message>
<message>
<source>Noise figure</source>
<translation>雑音指数</translation>
</message>
<message>
<source>Noise temperature</source>
<translation>雑音温度</translation>
</message>
<message>
<source>A {ports}-port has no {entry}.</source>
<translation>{ports} ポートに {entry} はありません。</translation>
</message>
<message>
<source>With its pairs of ports, this network has no {entry}.</source>
<translation>このポートのペアでは、この回路網に {entry} はありません。</translation>
</message>
<message>
<source>The file lacks {entries}.</source>
<translation>ファイルに {entries} がありません。</translation>
</message>
<message>
<source>The noise is unknown at some frequencies. {cause}</source>
<translation>一部の周波数で雑音が不明です。{cause}</translation>
</message>
<message>
<source>The noise is unknown. {cause}</source>
<translation>雑音は不明です。{cause}</translation>
</message>
<message>
<source>“{name}” is not known. A trace is made of names such as S21, Z11, Sdd21, Zseries or mu.</source>
<translation>「{name}」は不明です。トレースには S21、Z11、Sdd21、Zseries、mu などの名前を使います。</translation>
</message>
<message>
<source>Mixed mode needs at least two ports.</source>
<translation>ミックスドモードには 2 ポート以上が必要です。</translation>
</message>
<message>
<source>The file has only magnitudes, and this needs the phase. Take db or abs of an entry.</source>
<translation>このファイルには大きさしかなく、これには位相が必要です。要素の db か abs を取ってください。</translation>
</message>
<message>
<source>Power waves</source>
<translation>電力波</translation>
</message>
<message>
<source>Pseudo-waves</source>
<translation>擬似波</translation>
</message>
<message>
<source>Traveling waves</source>
<translation>進行波</translation>
</message>
<message>
<source>Unknown wave definition “{waves}”; use power, pseudo or traveling.</source>
<translation>不明な波の定義「{waves}」です。power、pseudo、traveling のいずれかを使ってください。</translation>
</message>
<message>
<source>A reference impedance must be finite and not zero.</source>
<translation>基準インピーダンスは有限で、0 以外でなければなりません。</translation>
</message>
<message>
<source>Power waves and pseudo-waves need a reference with a positive real part.</source>
<translation>電力波と擬似波には、実部が正の基準インピーダンスが必要です。</translation>
</message>
<message>
<source>Hamming</source>
<translation>ハミング</translation>
</message>
<message>
<source>Hann</source>
<translation>ハン</translation>
</message>
<message>
<source>Blackman</source>
<translation>ブラックマン</translation>
</message>
<message>
<source>Kaiser (β = 6)</source>
<translation>カイザー（β = 6）</translation>
</message>
<message>
<source>None (rings)</source>
<translation>なし（リンギングあり）</translation>
</message>
<message>
<source>Port {port} then has a negative resistance, so it has no conjugate match and may oscillate.</source>
<translation>そのときポート{port}は負性抵抗になるため、共役整合はなく、発振するおそれがあります。</translation>
</message>
<message>
<source>It isn't unconditionally stable here, so both ports can't be matched at once.</source>
<translation>この周波数では無条件安定でないため、両方のポートを同時には整合できません。</translation>
</message>
<message>
<source>Hard to buy, being outside {low} to {high}: {names}.</source>
<translation>{low}～{high}の範囲外で、入手が困難です: {names}。</translation>
</message>
<message>
<source>Hard to make as microstrip, being outside {low} to {high}: {names}.</source>
<translation>{low}～{high}の範囲外で、マイクロストリップでは作りにくい線路です: {names}。</translation>
</message>
<message>
<source>Coupled too tightly for a gap that can be etched: {names}.</source>
<translation>結合が強すぎて、エッチングできる間隔になりません: {names}。</translation>
</message>
<message>
<source>Computing…</source>
<translation>計算中…</translation>
</message>
<message>
<source>With this response, the order is at most {limit}.</source>
<translation>この特性では、次数は{limit}までです。</translation>
</message>
<message>
<source>The frequency to reject lies in the pass band.</source>
<translation>減衰させる周波数が通過帯域の中にあります。</translation>
</message>
<message>
<source>No order up to {limit} rejects that much there. Move further from the pass band, or ask for less.</source>
<translation>{limit}次までではその減衰量に届きません。通過帯域から離すか、減衰量を小さくしてください。</translation>
</message>
<message>
<source>An elliptic ladder has an odd order, so it is {order}.</source>
<translation>楕円特性のはしご形回路は奇数次なので、{order}次にしました。</translation>
</message>
<message>
<source>A Chebyshev of even order needs unequal ends, so port 2 is {load}. An odd order doesn't.</source>
<translation>偶数次のチェビシェフは両端の抵抗が異なるため、ポート2は{load}です。奇数次なら等しくなります。</translation>
</message>
<message>
<source>Its formulas are approximate, so it may miss its limits. Optimise can mend that.</source>
<translation>設計式は近似なので、規格を外れることがあります。最適化で直せます。</translation>
</message>
<message>
<source>Over 45° long, and so poor as lumped parts: {names}. Spread the two impedances further.</source>
<translation>45°より長く、集中定数素子の代わりには不向きです: {names}。2つのインピーダンスの差を広げてください。</translation>
</message>
<message>
<source>An elliptic response needs lumped parts.</source>
<translation>楕円特性には集中定数素子が必要です。</translation>
</message>
<message>
<source>Filter</source>
<translation>フィルタ</translation>
</message>
<message>
<source>The marker is outside the network's data.</source>
<translation>マーカーがデータの範囲外にあります。</translation>
</message>
<message>
<source>A goal needs a real trace. Take db, abs, re or im of it.</source>
<translation>目標には実数のトレースが必要です。db、abs、re、im のいずれかを取ってください。</translation>
</message>
<message>
<source>It must be finite.</source>
<translation>有限の値にしてください。</translation>
</message>
<message>
<source>Type a trace, &lt; or &gt;, and a limit, such as vswr(S11) &lt; 2.</source>
<translation>vswr(S11) &lt; 2 のように、トレース、&lt; または &gt;、限度値を入力してください。</translation>
</message>
<message>
<source>There was no goal, so this one was added: {goal} {limit} at {band}. Change it above.</source>
<translation>目標がなかったため、{band} で {goal} {limit} を追加しました。上の表で変更できます。</translation>
</message>
<message>
<source>Return loss ≥</source>
<translation>リターンロス ≥</translation>
</message>
<message>
<source>Insertion loss ≤</source>
<translation>挿入損失 ≤</translation>
</message>
<message>
<source>Rejection ≥</source>
<translation>阻止量 ≥</translation>
</message>
<message>
<source>Gain ≥</source>
<translation>利得 ≥</translation>
</message>
<message>
<source>Output return loss ≥</source>
<translation>出力リターンロス ≥</translation>
</message>
<message>
<source>Insertion loss and rejection need port 2 at the right end, not a load.</source>
<translation>挿入損失と阻止量には、右端が負荷ではなくポート 2 である必要があります。</translation>
</message>
<message>
<source>A goal reaches outside the time that the frequency steps allow, {start} to {stop}.</source>
<translation>目標が、周波数間隔で決まる時間範囲 {start}～{stop} を超えています。</translation>
</message>
<message>
<source>A goal's band must not stop below its start.</source>
<translation>目標の帯域の終了周波数は開始周波数以上にしてください。</translation>
</message>
<message>
<source>A goal reaches outside the circuit's data, {band}.</source>
<translation>目標が回路のデータ範囲 {band} を超えています。</translation>
</message>
<message>
<source>L section</source>
<translation>L 形</translation>
</message>
<message>
<source>π section</source>
<translation>π 形</translation>
</message>
<message>
<source>T section</source>
<translation>T 形</translation>
</message>
<message>
<source>Single stub</source>
<translation>単一スタブ</translation>
</message>
<message>
<source>Double stub</source>
<translation>二重スタブ</translation>
</message>
<message>
<source>Quarter-wave</source>
<translation>1/4波長整合器</translation>
</message>
<message>
<source>Binomial λ/4</source>
<translation>二項 1/4波長整合器</translation>
</message>
<message>
<source>Chebyshev λ/4</source>
<translation>チェビシェフ 1/4波長整合器</translation>
</message>
<message>
<source>{name}, matched</source>
<translation>{name}（整合）</translation>
</message>
<message>
<source>Choose what the input or the output is to be matched for.</source>
<translation>入力か出力の整合の目的を選んでください。</translation>
</message>
<message>
<source>It is already matched as asked.</source>
<translation>すでに指定どおりに整合しています。</translation>
</message>
<message>
<source>Solutions that need parts of absurd value were left out.</source>
<translation>非現実的な値の素子を要する解は除きました。</translation>
</message>
<message>
<source>The band must start above 0 Hz, and not stop below its start.</source>
<translation>帯域の始点は0 Hzより高く、終点は始点以上にしてください。</translation>
</message>
<message>
<source>A band is searched for one port's conjugate match. Do one port, and then the other.</source>
<translation>帯域での探索は、1つのポートの共役整合が対象です。片方ずつ行ってください。</translation>
</message>
<message>
<source>Somewhere in the band the load takes no power, so nothing lossless can match it.</source>
<translation>帯域内に負荷が電力を消費しない周波数があるため、無損失回路では整合できません。</translation>
</message>
<message>
<source>Reactive parts do nothing at 0 Hz. Move the marker.</source>
<translation>0 Hz ではリアクタンス素子は働きません。マーカーを動かしてください。</translation>
</message>
<message>
<source>the sections' ripple is |Γ| = {ripple:.3g}, or {loss:.1f} dB</source>
<translation>変成部のリップルは |Γ| = {ripple:.3g}、{loss:.1f} dB</translation>
</message>
<message>
<source>There is no wavelength at this frequency.</source>
<translation>この周波数では波長が定まりません。</translation>
</message>
<message>
<source>{name}: on this substrate Z0 can be from {low} to {high}.</source>
<translation>{name}: この基板で作れるZ0は{low}～{high}です。</translation>
</message>
<message>
<source>Every goal is met. The least margin is {margin}, on goal {number}.</source>
<translation>すべての目標を満たしました。最小の余裕は目標 {number} の {margin} です。</translation>
</message>
<message>
<source>Every goal is met, by {margin} on goal {number}. No wider margin was found.</source>
<translation>すべての目標を満たしています（目標 {number} の余裕は {margin}）。これより大きい余裕は見つかりませんでした。</translation>
</message>
<message>
<source>Every goal was already met, by {margin} on goal {number}, so nothing was changed. Most margin seeks a greater one.</source>
<translation>すべての目標をすでに満たしている（目標 {number} の余裕は {margin}）ため、変更していません。余裕を増やすには「余裕を最大に」を使います。</translation>
</message>
<message>
<source>Missed: the best found is {miss} short of goal {number}.</source>
<translation>未達: 最良の解でも目標 {number} に {miss} 届きません。</translation>
</message>
<message>
<source>Missed: nothing better was found within the bounds. Goal {number} is {miss} short.</source>
<translation>未達: 範囲内でより良い解は見つかりませんでした。目標 {number} に {miss} 届きません。</translation>
</message>
<message>
<source>Each lower bound must be below its upper bound.</source>
<translation>下限は上限より小さくしてください。</translation>
</message>
<message>
<source>Add a goal to optimise for.</source>
<translation>最適化の目標を追加してください。</translation>
</message>
<message>
<source>Tick at least one value to vary. A click on the heading Vary ticks them all.</source>
<translation>変える値を1つ以上選んでください。先頭の列の見出しをクリックすると、すべて選べます。</translation>
</message>
<message>
<source>The circuit has no R, L or C to snap.</source>
<translation>この回路には丸める R、L、C がありません。</translation>
</message>
<message>
<source>Snapped to {series}: {changes}.</source>
<translation>{series} に丸めました：{changes}。</translation>
</message>
<message>
<source>These follow a formula, and are not in {series}: {names}.</source>
<translation>次の部品は式に従うため、{series} の値ではありません：{names}。</translation>
</message>
<message>
<source>Every R, L and C is already in {series}.</source>
<translation>R、L、C はすべてすでに {series} の値です。</translation>
</message>
<message>
<source>{name}, stabilised</source>
<translation>{name}（安定化）</translation>
</message>
<message>
<source>Type per cent, such as 5 %, or an amount in {unit}.</source>
<translation>5 % のような百分率か、{unit} を付けた量を入力してください。</translation>
</message>
<message>
<source>A tolerance must be finite, and not negative.</source>
<translation>許容差は 0 以上の有限の値にしてください。</translation>
</message>
<message>
<source>± Tol.</source>
<translation>± 許容差</translation>
</message>
<message>
<source>Yield {share:.1%} ({low:.1%} to {high:.1%}, at 95% confidence): {passed} of {count} trials meet every goal.</source>
<translation>歩留まり {share:.1%}（95% 信頼区間 {low:.1%}～{high:.1%}）：{count} 回中 {passed} 回がすべての目標を満たします。</translation>
</message>
<message>
<source>Give at least one parameter a tolerance.</source>
<translation>1つ以上のパラメータに許容差を指定してください。</translation>
</message>
<message>
<source>The tolerance of {name} reaches {value}, which it can't be. {cause}</source>
<translation>{name} の許容差は、取り得ない値 {value} に達します。{cause}</translation>
</message>
<message>
<source>Together, the tolerances reach values that can't be. {cause}</source>
<translation>許容差を組み合わせると、取り得ない値になります。{cause}</translation>
</message>
<message>
<source>No power enters the network. Make a port a source.</source>
<translation>回路網に電力が入りません。いずれかのポートを電源にしてください。</translation>
</message>
<message>
<source>The pattern over a radial screen or two grounds is not worked out.</source>
<translation>放射状の地線や2種類の大地の上の指向性は計算しません。</translation>
</message>
<message>
<source>The pattern of surface patches is not worked out.</source>
<translation>面パッチの指向性は計算しません。</translation>
</message>
<message>
<source>The deck has not been run yet.</source>
<translation>デッキはまだ実行されていません。</translation>
</message>
<message>
<source>Run the deck again to see its currents.</source>
<translation>電流を見るにはデッキをもう一度実行してください。</translation>
</message>
<message>
<source>Nothing is radiated at 0 Hz. Move the marker.</source>
<translation>0 Hz では放射しません。マーカーを動かしてください。</translation>
</message>
<message>
<source>Temperature</source>
<translation>温度</translation>
</message>
<message>
<source>{block} has no parameter “{key}”.</source>
<translation>{block} にパラメータ「{key}」はありません。</translation>
</message>
<message>
<source>The project refers to a network that it doesn't hold.</source>
<translation>プロジェクトが、含まれていない回路網を参照しています。</translation>
</message>
<message>
<source>A network made from the circuit can't go into the circuit. Freeze a copy first.</source>
<translation>回路から作った回路網は回路に入れられません。先にコピーを固定してください。</translation>
</message>
<message>
<source>A circuit holds at most {limit} blocks.</source>
<translation>回路に置けるブロックは {limit} 個までです。</translation>
</message>
<message>
<source>The network has no port {port}.</source>
<translation>回路網にポート {port} はありません。</translation>
</message>
<message>
<source>Choose two different ports.</source>
<translation>異なる2つのポートを選んでください。</translation>
</message>
<message>
<source>R</source>
<translation>R</translation>
</message>
<message>
<source>Z</source>
<translation>Z</translation>
</message>
<message>
<source>Y</source>
<translation>Y</translation>
</message>
<message>
<source>L</source>
<translation>L</translation>
</message>
<message>
<source>C</source>
<translation>C</translation>
</message>
<message>
<source>Q</source>
<translation>Q</translation>
</message>
<message>
<source>Q of L</source>
<translation>LのQ</translation>
</message>
<message>
<source>Q of C</source>
<translation>CのQ</translation>
</message>
<message>
<source>Length</source>
<translation>長さ</translation>
</message>
<message>
<source>Z0</source>
<translation>Z0</translation>
</message>
<message>
<source>Length in</source>
<translation>長さの単位</translation>
</message>
<message>
<source>metres</source>
<translation>メートル</translation>
</message>
<message>
<source>degrees</source>
<translation>度</translation>
</message>
<message>
<source>wavelengths</source>
<translation>波長</translation>
</message>
<message>
<source>At</source>
<translation>基準周波数</translation>
</message>
<message>
<source>Velocity factor</source>
<translation>波長短縮率</translation>
</message>
<message>
<source>Loss</source>
<translation>損失</translation>
</message>
<message>
<source>tan δ</source>
<translation>tan δ</translation>
</message>
<message>
<source>Resistivity</source>
<translation>抵抗率</translation>
</message>
<message>
<source>Width</source>
<translation>幅</translation>
</message>
<message>
<source>Height</source>
<translation>高さ</translation>
</message>
<message>
<source>Thickness</source>
<translation>厚さ</translation>
</message>
<message>
<source>εr</source>
<translation>εr</translation>
</message>
<message>
<source>Reference</source>
<translation>基準インピーダンス</translation>
</message>
<message>
<source>Network</source>
<translation>回路網</translation>
</message>
<message>
<source>Series</source>
<translation>直列</translation>
</message>
<message>
<source>Shunt</source>
<translation>並列</translation>
</message>
<message>
<source>Lines</source>
<translation>線路</translation>
</message>
<message>
<source>Two-ports</source>
<translation>2ポート</translation>
</message>
<message>
<source>Right end</source>
<translation>右端</translation>
</message>
<message>
<source>Series R</source>
<translation>直列 R</translation>
</message>
<message>
<source>Series L</source>
<translation>直列 L</translation>
</message>
<message>
<source>Series C</source>
<translation>直列 C</translation>
</message>
<message>
<source>Series Z</source>
<translation>直列 Z</translation>
</message>
<message>
<source>Series Y</source>
<translation>直列 Y</translation>
</message>
<message>
<source>Series RLC in series</source>
<translation>直列 RLC（直列接続）</translation>
</message>
<message>
<source>Parallel RLC in series</source>
<translation>並列 RLC（直列接続）</translation>
</message>
<message>
<source>Shunt R</source>
<translation>並列 R</translation>
</message>
<message>
<source>Shunt L</source>
<translation>並列 L</translation>
</message>
<message>
<source>Shunt C</source>
<translation>並列 C</translation>
</message>
<message>
<source>Shunt Z</source>
<translation>並列 Z</translation>
</message>
<message>
<source>Shunt Y</source>
<translation>並列 Y</translation>
</message>
<message>
<source>Series RLC in shunt</source>
<translation>直列 RLC（並列接続）</translation>
</message>
<message>
<source>Parallel RLC in shunt</source>
<translation>並列 RLC（並列接続）</translation>
</message>
<message>
<source>Line</source>
<translation>伝送線路</translation>
</message>
<message>
<source>Open stub</source>
<translation>開放スタブ</translation>
</message>
<message>
<source>Shorted stub</source>
<translation>短絡スタブ</translation>
</message>
<message>
<source>Open series stub</source>
<translation>直列開放スタブ</translation>
</message>
<message>
<source>Shorted series stub</source>
<translation>直列短絡スタブ</translation>
</message>
<message>
<source>RLGC line</source>
<translation>RLGC 線路</translation>
</message>
<message>
<source>G</source>
<translation>G</translation>
</message>
<message>
<source>Microstrip</source>
<translation>マイクロストリップ</translation>
</message>
<message>
<source>Open microstrip stub</source>
<translation>開放マイクロストリップスタブ</translation>
</message>
<message>
<source>Shorted microstrip stub</source>
<translation>短絡マイクロストリップスタブ</translation>
</message>
<message>
<source>Coax</source>
<translation>同軸線路</translation>
</message>
<message>
<source>Inner diameter</source>
<translation>内径</translation>
</message>
<message>
<source>Outer diameter</source>
<translation>外径</translation>
</message>
<message>
<source>T network</source>
<translation>T 形回路</translation>
</message>
<message>
<source>Z1</source>
<translation>Z1</translation>
</message>
<message>
<source>Z2</source>
<translation>Z2</translation>
</message>
<message>
<source>Z3 (shunt)</source>
<translation>Z3（並列）</translation>
</message>
<message>
<source>π network</source>
<translation>π 形回路</translation>
</message>
<message>
<source>Y1</source>
<translation>Y1</translation>
</message>
<message>
<source>Y2</source>
<translation>Y2</translation>
</message>
<message>
<source>Y3 (series)</source>
<translation>Y3（直列）</translation>
</message>
<message>
<source>Ideal transformer</source>
<translation>理想変成器</translation>
</message>
<message>
<source>Turns n : 1</source>
<translation>巻数比 n : 1</translation>
</message>
<message>
<source>Attenuator</source>
<translation>減衰器</translation>
</message>
<message>
<source>File or network, in line</source>
<translation>回路網（縦続）</translation>
</message>
<message>
<source>Left port</source>
<translation>左のポート</translation>
</message>
<message>
<source>Right port</source>
<translation>右のポート</translation>
</message>
<message>
<source>File or network, to ground</source>
<translation>回路網（対地）</translation>
</message>
<message>
<source>Live port</source>
<translation>接続ポート</translation>
</message>
<message>
<source>Port 1</source>
<translation>ポート 1</translation>
</message>
<message>
<source>Port 2</source>
<translation>ポート 2</translation>
</message>
<message>
<source>Load impedance</source>
<translation>負荷インピーダンス</translation>
</message>
<message>
<source>Open end</source>
<translation>開放端</translation>
</message>
<message>
<source>Shorted end</source>
<translation>短絡端</translation>
</message>
<message>
<source>File or network as load</source>
<translation>回路網（負荷）</translation>
</message>
<message>
<source>Port</source>
<translation>ポート</translation>
</message>
<message>
<source>Two blocks or networks share an id, or an id is out of range.</source>
<translation>ブロックまたは回路網の ID が重複しているか、範囲外です。</translation>
</message>
<message>
<source>A project holds at most {networks} networks and {variables} variables, and a circuit {blocks} blocks.</source>
<translation>プロジェクトの回路網は {networks} 個、変数は {variables} 個まで、回路のブロックは {blocks} 個までです。</translation>
</message>
<message>
<source>“{kind}” is not a kind of block that can stand here.</source>
<translation>「{kind}」はここに置けるブロックの種類ではありません。</translation>
</message>
<message>
<source>A wire must go straight to the right or straight down.</source>
<translation>配線は真右か真下へまっすぐ引く必要があります。</translation>
</message>
<message>
<source>A file's data is missing or damaged.</source>
<translation>ファイルのデータがないか、壊れています。</translation>
</message>
<message>
<source>The formula “{text}” belongs to no value.</source>
<translation>式「{text}」に対応する値がありません。</translation>
</message>
<message>
<source>There is already a variable “{name}”.</source>
<translation>変数「{name}」はすでにあります。</translation>
</message>
<message>
<source>A marker or a plot has a number that isn't finite.</source>
<translation>マーカーまたはグラフに有限でない数値があります。</translation>
</message>
<message>
<source>The time domain's window, rise time or velocity factor is out of range.</source>
<translation>時間領域の窓関数、立ち上がり時間、または速度係数が範囲外です。</translation>
</message>
<message>
<source>{name}, drawn</source>
<translation>{name}（自由回路）</translation>
</message>
<message>
<source>Drawing with {name}</source>
<translation>{name} を含む自由回路</translation>
</message>
<message>
<source>Both networks must have the same, even number of ports.</source>
<translation>2 つの回路網のポート数は、同じ偶数でなければなりません。</translation>
</message>
<message>
<source>A drawing has at most {limit} ports.</source>
<translation>自由回路のポートは最大 {limit} 個です。</translation>
</message>
<message>
<source>That is too far from the rest of the drawing.</source>
<translation>自由回路のほかの部分から離れすぎています。</translation>
</message>
<message>
<source>It must be at most {limit}.</source>
<translation>{limit} 以下にしてください。</translation>
</message>
<message>
<source>Its box has {pins} ports, and its network {ports}. Change its Ports.</source>
<translation>箱のポートは {pins} 個ですが、回路網は {ports} 個です。「ポート」を変えてください。</translation>
</message>
<message>
<source>Coupled and multi-port</source>
<translation>結合・多ポート</translation>
</message>
<message>
<source>Controlled sources</source>
<translation>制御電源</translation>
</message>
<message>
<source>Number</source>
<translation>番号</translation>
</message>
<message>
<source>Floating, with a return pin of its own</source>
<translation>フローティング（専用の帰路ピン）</translation>
</message>
<message>
<source>Ground</source>
<translation>グランド</translation>
</message>
<message>
<source>Net label</source>
<translation>ネットラベル</translation>
</message>
<message>
<source>File or network</source>
<translation>ファイルまたは回路網</translation>
</message>
<message>
<source>Free reference pin, as for an emitter</source>
<translation>基準ピンを出す（エミッタなど）</translation>
</message>
<message>
<source>Ports</source>
<translation>ポート数</translation>
</message>
<message>
<source>Sides</source>
<translation>並び</translation>
</message>
<message>
<source>Odd ports left</source>
<translation>奇数ポートが左</translation>
</message>
<message>
<source>First half left</source>
<translation>前半が左</translation>
</message>
<message>
<source>Anticlockwise</source>
<translation>反時計回り</translation>
</message>
<message>
<source>Coupled inductors</source>
<translation>結合インダクタ</translation>
</message>
<message>
<source>L1</source>
<translation>L1</translation>
</message>
<message>
<source>L2</source>
<translation>L2</translation>
</message>
<message>
<source>k</source>
<translation>k</translation>
</message>
<message>
<source>Coupled lines</source>
<translation>結合線路</translation>
</message>
<message>
<source>Z0 even</source>
<translation>偶モード Z0</translation>
</message>
<message>
<source>Z0 odd</source>
<translation>奇モード Z0</translation>
</message>
<message>
<source>Hybrid</source>
<translation>ハイブリッド</translation>
</message>
<message>
<source>90°</source>
<translation>90°</translation>
</message>
<message>
<source>180°</source>
<translation>180°</translation>
</message>
<message>
<source>Directional coupler</source>
<translation>方向性結合器</translation>
</message>
<message>
<source>Coupling</source>
<translation>結合度</translation>
</message>
<message>
<source>Circulator</source>
<translation>サーキュレータ</translation>
</message>
<message>
<source>Current from voltage</source>
<translation>電圧制御電流源</translation>
</message>
<message>
<source>gm</source>
<translation>gm</translation>
</message>
<message>
<source>Voltage from voltage</source>
<translation>電圧制御電圧源</translation>
</message>
<message>
<source>Gain</source>
<translation>利得</translation>
</message>
<message>
<source>Current from current</source>
<translation>電流制御電流源</translation>
</message>
<message>
<source>Voltage from current</source>
<translation>電流制御電圧源</translation>
</message>
<message>
<source>rm</source>
<translation>rm</translation>
</message>
<message>
<source>The drawing has no port yet. Drag one from the palette.</source>
<translation>自由回路にまだポートがありません。パレットからドラッグしてください。</translation>
</message>
<message>
<source>Frequency</source>
<translation>周波数</translation>
</message>
<message>
<source>Points</source>
<translation>点数</translation>
</message>
<message>
<source>A project holds at most {limit} networks.</source>
<translation>プロジェクトに置ける回路網は {limit} 個までです。</translation>
</message>
<message>
<source>{name} (frozen)</source>
<translation>{name}（固定）</translation>
</message>
<message>
<source>{name} is used by {users}. Remove it there first.</source>
<translation>{name} は {users} で使われています。先にそこから外してください。</translation>
</message>
<message>
<source>A sweep has from 1 to {limit} points.</source>
<translation>掃引の点数は 1 から {limit} までです。</translation>
</message>
<message>
<source>The sweep must not stop below its start.</source>
<translation>掃引の終了周波数は開始周波数以上にしてください。</translation>
</message>
<message>
<source>A logarithmic sweep can't start at 0 Hz.</source>
<translation>対数掃引は 0 Hz から開始できません。</translation>
</message>
<message>
<source>Its values are too large or too small to compute with.</source>
<translation>値が大きすぎるか小さすぎて計算できません。</translation>
</message>
<message>
<source>There is not enough memory to compute this network.</source>
<translation>この回路網を計算するにはメモリが足りません。</translation>
</message>
<message>
<source>{block} limits the band: {name} covers {band}.</source>
<translation>{block} が帯域を制限しています。{name} の範囲は {band} です。</translation>
</message>
<message>
<source>No point of the sweep is left. Change the sweep.</source>
<translation>掃引点が残りません。掃引を変更してください。</translation>
</message>
<message>
<source>This network is made from itself, or through too many others.</source>
<translation>この回路網は自分自身から作られているか、経由する回路網が多すぎます。</translation>
</message>
<message>
<source>The circuit has no S at {frequency}: a block has no value or no inverse there, or it oscillates.</source>
<translation>{frequency} で回路の S がありません。その周波数でブロックの値や逆行列がないか、発振しています。</translation>
</message>
<message>
<source>Circuit</source>
<translation>回路</translation>
</message>
<message>
<source>Low-pass</source>
<translation>ローパス</translation>
</message>
<message>
<source>High-pass</source>
<translation>ハイパス</translation>
</message>
<message>
<source>Band-pass</source>
<translation>バンドパス</translation>
</message>
<message>
<source>Band-stop</source>
<translation>バンドストップ</translation>
</message>
<message>
<source>Stepped-impedance low-pass</source>
<translation>ステップインピーダンス・ローパス</translation>
</message>
<message>
<source>Stub low-pass</source>
<translation>スタブ・ローパス</translation>
</message>
<message>
<source>Coupled-line band-pass</source>
<translation>結合線路バンドパス</translation>
</message>
<message>
<source>Butterworth</source>
<translation>バターワース</translation>
</message>
<message>
<source>Chebyshev</source>
<translation>チェビシェフ</translation>
</message>
<message>
<source>Bessel</source>
<translation>ベッセル</translation>
</message>
<message>
<source>Elliptic</source>
<translation>楕円</translation>
</message>
<message>
<source>Kind</source>
<translation>種類</translation>
</message>
<message>
<source>Response</source>
<translation>周波数特性</translation>
</message>
<message>
<source>Cut-off or centre</source>
<translation>遮断または中心周波数</translation>
</message>
<message>
<source>Bandwidth</source>
<translation>帯域幅</translation>
</message>
<message>
<source>Ripple</source>
<translation>リプル</translation>
</message>
<message>
<source>Sized by</source>
<translation>決め方</translation>
</message>
<message>
<source>Its order</source>
<translation>次数で</translation>
</message>
<message>
<source>A rejection at a frequency</source>
<translation>ある周波数の減衰量で</translation>
</message>
<message>
<source>Order</source>
<translation>次数</translation>
</message>
<message>
<source>Rejection</source>
<translation>減衰量</translation>
</message>
<message>
<source>Rejected at</source>
<translation>減衰させる周波数</translation>
</message>
<message>
<source>First part</source>
<translation>最初の素子</translation>
</message>
<message>
<source>Lowest Z0</source>
<translation>最低のZ0</translation>
</message>
<message>
<source>Highest Z0</source>
<translation>最高のZ0</translation>
</message>
<message>
<source>That goes round in a circle: {names}.</source>
<translation>循環参照になります：{names}。</translation>
</message>
<message>
<source>The {size} × {size} entries don't fit from this cell on.</source>
<translation>このセルからでは {size} × {size} の要素が収まりません。</translation>
</message>
<message>
<source>A typed wavelength holds at one frequency. Choose a TEM line or a waveguide.</source>
<translation>入力した波長は1つの周波数でのみ有効です。TEM 線路か導波管を選んでください。</translation>
</message>
<message>
<source>The guide wavelength must be above zero.</source>
<translation>管内波長は 0 より大きくしてください。</translation>
</message>
<message>
<source>No wave travels in this guide: the frequency is not above its cut-off.</source>
<translation>周波数が遮断周波数以下のため、この導波路では波が伝搬しません。</translation>
</message>
<message>
<source>There are no readings yet.</source>
<translation>測定値がまだありません。</translation>
</message>
<message>
<source>Use either typed readings or files, not both.</source>
<translation>入力した測定値とファイルは併用できません。</translation>
</message>
<message>
<source>It takes at least three readings.</source>
<translation>測定値が 3 つ以上必要です。</translation>
</message>
<message>
<source>The reflection doesn't move with the load, so S21 = 0 and S22 can't be seen.</source>
<translation>負荷を変えても反射が変わらないため、S21 = 0 で、S22 は求められません。</translation>
</message>
<message>
<source>Only the product S12·S21 is measured. S21 assumes reciprocity, and its sign is a choice.</source>
<translation>測定されるのは積 S12·S21 だけです。S21 は可逆性を仮定した値で、符号は任意に選べます。</translation>
</message>
<message>
<source>At {count} frequencies, first {first}, the loads coincide; they were left out.</source>
<translation>{first} など {count} 点の周波数では負荷が重なるため、除外しました。</translation>
</message>
<message>
<source>Near {frequency} the loads nearly coincide, which magnifies any error. Spread them over λ/2.</source>
<translation>{frequency} 付近では負荷がほぼ重なり、誤差が拡大します。λ/2 の範囲に分散させてください。</translation>
</message>
<message>
<source>The files have no frequencies in common.</source>
<translation>ファイルに共通の周波数がありません。</translation>
</message>
<message>
<source>A sliding short does nothing at 0 Hz. Move the marker.</source>
<translation>0 Hz では可変短絡板は働きません。マーカーを動かしてください。</translation>
</message>
<message>
<source>With the short at one of the positions, this network oscillates.</source>
<translation>短絡の位置の1つで、この回路網は発振します。</translation>
</message>
<message>
<source>Matrix</source>
<translation>行列</translation>
</message>
<message>
<source>Dipoles</source>
<translation>ダイポール</translation>
</message>
<message>
<source>NEC deck</source>
<translation>NEC デッキ</translation>
</message>
<message>
<source>From V and I</source>
<translation>V と I から</translation>
</message>
<message>
<source>Lumped ports</source>
<translation>集中定数ポート</translation>
</message>
<message>
<source>Measurement</source>
<translation>測定</translation>
</message>
<message>
<source>Stripline</source>
<translation>ストリップ線路</translation>
</message>
<message>
<source>Circuit with {name}</source>
<translation>{name} を含む回路</translation>
</message>
<message>
<source>{name}, new ports</source>
<translation>{name}（ポート変更）</translation>
</message>
<message>
<source>{name}, ports picked</source>
<translation>{name}（ポート選択）</translation>
</message>
<message>
<source>{name}, gated</source>
<translation>{name} (ゲート後)</translation>
</message>
<message>
<source>{name}, planes moved</source>
<translation>{name}（基準面移動）</translation>
</message>
<message>
<source>Drawing</source>
<translation>自由回路</translation>
</message>
<message>
<source>Netlist</source>
<translation>ネットリスト</translation>
</message>
<message>
<source>The outputs were opened one by one. {cause}</source>
<translation>出力ファイルは個別に開きました。{cause}</translation>
</message>
<message>
<source>It must be one of {allowed}.</source>
<translation>{allowed} のいずれかにしてください。</translation>
</message>
<message>
<source>Type a number.</source>
<translation>数値を入力してください。</translation>
</message>
<message>
<source>It must be a whole number.</source>
<translation>整数にしてください。</translation>
</message>
<message>
<source>Its real part must be positive.</source>
<translation>実部は正にしてください。</translation>
</message>
<message>
<source>It must be above {limit}.</source>
<translation>{limit} より大きくしてください。</translation>
</message>
<message>
<source>It must be at least {limit}.</source>
<translation>{limit} 以上にしてください。</translation>
</message>
<message>
<source>It is too close to zero.</source>
<translation>0 に近すぎます。</translation>
</message>
<message>
<source>It must be real.</source>
<translation>実数にしてください。</translation>
</message>
<message>
<source>Self-resonance</source>
<translation>自己共振</translation>
</message>
<message>
<source>Where {name} is 1</source>
<translation>{name} = 1 の周波数</translation>
</message>
<message>
<source>Minimum</source>
<translation>極小点</translation>
</message>
<message>
<source>Resonance and 10 dB band</source>
<translation>共振と 10 dB 帯域</translation>
</message>
<message>
<source>Peak and 3 dB band</source>
<translation>ピークと 3 dB 帯域</translation>
</message>
<message>
<source>There can be at most {limit} plots.</source>
<translation>グラフは {limit} 個までです。</translation>
</message>
<message>
<source>A filter, and its pass band enlarged</source>
<translation>フィルタと通過帯域の拡大</translation>
</message>
<message>
<source>The file's magnitudes</source>
<translation>ファイルにある大きさ</translation>
</message>
<message>
<source>S in dB</source>
<translation>S (dB)</translation>
</message>
<message>
<source>A part's |Z|, ESR, C and L</source>
<translation>部品の |Z|、ESR、C、L</translation>
</message>
<message>
<source>Gain and stability</source>
<translation>利得と安定性</translation>
</message>
<message>
<source>Gain and noise</source>
<translation>利得と雑音</translation>
</message>
<message>
<source>Gain, noise figure and μ</source>
<translation>利得、雑音指数、μ</translation>
</message>
<message>
<source>Mixed mode</source>
<translation>ミックスドモード</translation>
</message>
<message>
<source>Passivity and reciprocity</source>
<translation>受動性と可逆性</translation>
</message>
<message>
<source>This looks like a part in series.</source>
<translation>直列接続の部品のようです。</translation>
</message>
<message>
<source>This looks like a part in shunt.</source>
<translation>並列接続の部品のようです。</translation>
</message>
<message>
<source>This looks like lines side by side, with the pairs {pairs}.</source>
<translation>ペアが {pairs} の平行線路のようです。</translation>
</message>
<message>
<source>Level</source>
<translation>レベル</translation>
</message>
<message>
<source>Value</source>
<translation>値</translation>
</message>
<message>
<source>minimum</source>
<translation>最小</translation>
</message>
<message>
<source>maximum</source>
<translation>最大</translation>
</message>
<message>
<source>peak</source>
<translation>ピーク</translation>
</message>
<message>
<source>dip</source>
<translation>ディップ</translation>
</message>
<message>
<source>crossing</source>
<translation>交点</translation>
</message>
<message>
<source>X = 0</source>
<translation>X = 0</translation>
</message>
<message>
<source>Marker</source>
<translation>マーカー</translation>
</message>
<message>
<source>Maximum</source>
<translation>最大</translation>
</message>
<message>
<source>Next peak</source>
<translation>次のピーク</translation>
</message>
<message>
<source>Next dip</source>
<translation>次のディップ</translation>
</message>
<message>
<source>Crossing of a level</source>
<translation>レベルとの交点</translation>
</message>
<message>
<source>Resonance (X = 0)</source>
<translation>共振 (X = 0)</translation>
</message>
<message>
<source>Peak and its N dB band</source>
<translation>ピークと N dB 帯域</translation>
</message>
<message>
<source>Dip and its band below −N dB</source>
<translation>ディップと −N dB 以下の帯域</translation>
</message>
<message>
<source>A search needs a real trace, such as db(S21).</source>
<translation>サーチには db(S21) などの実数のトレースが必要です。</translation>
</message>
<message>
<source>A band needs a trace in dB.</source>
<translation>帯域には dB のトレースが必要です。</translation>
</message>
<message>
<source>There is no further one that way.</source>
<translation>その方向にはもうありません。</translation>
</message>
<message>
<source>The trace doesn't cross {level} in this span.</source>
<translation>この範囲でトレースは {level} と交わりません。</translation>
</message>
<message>
<source>The reactance doesn't pass through zero in this span.</source>
<translation>この範囲でリアクタンスはゼロを通りません。</translation>
</message>
<message>
<source>Nothing in this span stands out by {level}.</source>
<translation>この範囲に {level} 以上突き出た箇所はありません。</translation>
</message>
<message>
<source>The trace has no value in this span.</source>
<translation>この範囲にトレースの値がありません。</translation>
</message>
<message>
<source>There is no band: the trace only reaches {level}.</source>
<translation>帯域はありません。トレースは {level} までしか届きません。</translation>
</message>
<message>
<source>{level} band</source>
<translation>{level} 帯域</translation>
</message>
<message>
<source>{band} from {low} to {high}; centre {centre}, width {width}, Q {q}</source>
<translation>{band}は {low} から {high}。中心 {centre}、幅 {width}、Q {q}</translation>
</message>
<message>
<source>{band} from {low}; it runs off the data or the span at {high}, so it is over {width} wide</source>
<translation>{band}は {low} から。{high} でデータまたは範囲の外に出るため、幅は {width} 以上</translation>
</message>
<message>
<source>{band} up to {high}; it runs off the data or the span at {low}, so it is over {width} wide</source>
<translation>{band}は {high} まで。{low} でデータまたは範囲の外に出るため、幅は {width} 以上</translation>
</message>
<message>
<source>{band}: it runs off the data or the span at both {low} and {high}</source>
<translation>{band}は {low} と {high} の両端でデータまたは範囲の外に出ます</translation>
</message>
<message>
<source>{name}, real part</source>
<translation>{name} の実部</translation>
</message>
<message>
<source>{name}, imaginary part</source>
<translation>{name}（虚部）</translation>
</message>
<message>
<source>It is complex. Ask for its db, abs, phase, re or im.</source>
<translation>複素数です。db、abs、phase、re、im のいずれかを指定してください。</translation>
</message>
<message>
<source>This quantity has no value here.</source>
<translation>この量はここでは値をもちません。</translation>
</message>
<message>
<source>Traces against time and against frequency need a table each.</source>
<translation>時間のトレースと周波数のトレースは別々の表にしてください。</translation>
</message>
<message>
<source>The pairs of ports are {pairs}.</source>
<translation>ポートのペアは {pairs} です。</translation>
</message>
<message>
<source>This is not a Portwise project.</source>
<translation>Portwise のプロジェクトではありません。</translation>
</message>
<message>
<source>It was saved by a newer Portwise (format {found}; this one reads up to {known}). Update Portwise.</source>
<translation>新しい Portwise で保存されています（形式 {found}、この版は {known} まで対応）。Portwise を更新してください。</translation>
</message>
<message>
<source>The text is not UTF-8. Save it as UTF-8.</source>
<translation>テキストが UTF-8 ではありません。UTF-8 で保存してください。</translation>
</message>
<message>
<source>Its data is nested too deeply.</source>
<translation>データの入れ子が深すぎます。</translation>
</message>
<message>
<source>The project is damaged: {cause}.</source>
<translation>プロジェクトが壊れています：{cause}。</translation>
</message>
<message>
<source>{ports} ports at {points} points are too many numbers.</source>
<translation>{ports} ポートで {points} 点は大きすぎます。</translation>
</message>
<message>
<source>The matrix must be square.</source>
<translation>行列は正方行列でなければなりません。</translation>
</message>
<message>
<source>This network has no S matrix: it would oscillate when ended in its references.</source>
<translation>この回路網には散乱行列がありません。基準インピーダンスで終端すると発振します。</translation>
</message>
<message>
<source>An open or a short hides the rest, and can't be removed. An L is a short at 0 Hz.</source>
<translation>開放や短絡は残りの回路を隠すため、除去できません。L は 0 Hz で短絡です。</translation>
</message>
<message>
<source>A parallel resistance must be above zero.</source>
<translation>並列抵抗は 0 より大きくしてください。</translation>
</message>
<message>
<source>List ports from 1 to {ports}, each at most once.</source>
<translation>1 から {ports} のポートを重複なく並べてください。</translation>
</message>
<message>
<source>The ports are modes: {names}.</source>
<translation>各ポートはモードです：{names}。</translation>
</message>
<message>
<source>The network no longer has the entry that was gated.</source>
<translation>ゲートをかけた要素が回路網からなくなりました。</translation>
</message>
<message>
<source>A gate is less exact within about {reach} of the ends of the band.</source>
<translation>帯域の両端から約 {reach} の範囲では、ゲートの精度が下がります。</translation>
</message>
<message>
<source>Noise can't be carried through a gate.</source>
<translation>ゲートを通すと雑音は引き継げません。</translation>
</message>
<message>
<source>The tables of voltages and currents differ in size.</source>
<translation>電圧と電流の表の大きさが異なります。</translation>
</message>
<message>
<source>The deck has changed since this result. Run it again.</source>
<translation>この結果の後でデッキが変更されました。再実行してください。</translation>
</message>
<message>
<source>Q must be at least 1, and P at most {limit}.</source>
<translation>Q は 1 以上、P は {limit} 以下にしてください。</translation>
</message>
<message>
<source>P/Q is not the ratio of the widths, so the sums converge slowly, or to a wrong limit.</source>
<translation>P/Q が幅の比と異なるため、収束が遅くなるか、誤った値に収束します。</translation>
</message>
<message>
<source>{name} is not made of parts. Export Touchstone instead.</source>
<translation>{name} は部品でできていません。代わりに Touchstone で書き出してください。</translation>
</message>
<message>
<source>it is de-embedded.</source>
<translation>ディエンベッドされています。</translation>
</message>
<message>
<source>{name} can't be written as SPICE: {cause}</source>
<translation>{name} は SPICE に書き出せません: {cause}</translation>
</message>
<message>
<source>a port's reference must be real.</source>
<translation>ポートの基準インピーダンスは実数でなければなりません。</translation>
</message>
<message>
<source>no part has the same reactance at every frequency.</source>
<translation>すべての周波数でリアクタンスが同じ部品はありません。</translation>
</message>
<message>
<source>a T line there has no loss.</source>
<translation>SPICE の T 線路は無損失です。</translation>
</message>
<message>
<source>no part has the same Q at every frequency.</source>
<translation>すべての周波数で Q が同じ部品はありません。</translation>
</message>
<message>
<source>there is no part like “{kind}”.</source>
<translation>「{kind}」に当たる部品がありません。</translation>
</message>
<message>
<source>its odd impedance is above its even one.</source>
<translation>奇モードのインピーダンスが偶モードより大きくなっています。</translation>
</message>
<message>
<source>Drawing, of any shape</source>
<translation>自由回路（任意の形）</translation>
</message>
<message>
<source>SPICE netlist</source>
<translation>SPICE ネットリスト</translation>
</message>
<message>
<source>Typed matrix</source>
<translation>行列の入力</translation>
</message>
<message>
<source>Dipole array</source>
<translation>ダイポールアレー</translation>
</message>
<message>
<source>Port voltages and currents</source>
<translation>ポート電圧と電流</translation>
</message>
<message>
<source>Lumped-port results</source>
<translation>集中定数ポートの解析結果</translation>
</message>
<message>
<source>Deschamps measurement</source>
<translation>デシャン法による測定</translation>
</message>
<message>
<source>Stripline steps</source>
<translation>ストリップ線路のステップ</translation>
</message>
<message>
<source>The clipboard holds no NEC deck or SPICE netlist. Paste a matrix into one of its cells.</source>
<translation>クリップボードに NEC デッキも SPICE ネットリストもありません。行列はセルに貼り付けてください。</translation>
</message>
<message>
<source>{part} in parallel removed</source>
<translation>並列の {part} を除去</translation>
</message>
<message>
<source>{part} in parallel</source>
<translation>並列に {part}</translation>
</message>
<message>
<source>{part} in series removed</source>
<translation>直列の {part} を除去</translation>
</message>
<message>
<source>{part} in series</source>
<translation>直列に {part}</translation>
</message>
<message>
<source>renormalised to {reference}</source>
<translation>{reference} に再正規化</translation>
</message>
<message>
<source>ports {ports}</source>
<translation>ポート {ports}</translation>
</message>
<message>
<source>P{port} ends in {load}</source>
<translation>P{port} を {load} で終端</translation>
</message>
<message>
<source>as the modes {modes}</source>
<translation>モード {modes} に変換</translation>
</message>
<message>
<source>from the modes {modes}</source>
<translation>モード {modes} から変換</translation>
</message>
<message>
<source>P{port}: plane moved by {delay}</source>
<translation>P{port}：基準面を {delay} 移動</translation>
</message>
<message>
<source>{entries} without what arrives from {start} to {stop}</source>
<translation>{entries} から {start}–{stop} の応答を除去</translation>
</message>
<message>
<source>{entries} with only what arrives from {start} to {stop}</source>
<translation>{entries} の {start}–{stop} の応答だけを抽出</translation>
</message>
<message>
<source>unchanged</source>
<translation>変更なし</translation>
</message>
<message>
<source>A network has {ports} ports.</source>
<translation>ポート数が {ports} の回路網があります。</translation>
</message>
<message>
<source>There is no network “{name}”. Write its whole name in quotes: "amp.s2p".S21</source>
<translation>回路網「{name}」はありません。"amp.s2p".S21 のように名前全体を引用符で囲んでください。</translation>
</message>
<message>
<source>A project holds at most {limit} variables.</source>
<translation>プロジェクトの変数は {limit} 個までです。</translation>
</message>
<message>
<source>It follows {names}. Tune one of those under Variables.</source>
<translation>この値は {names} に従います。「変数」でそのいずれかを調整してください。</translation>
</message>
<message>
<source>No value of {name} gives that.</source>
<translation>{name} をどの値にしてもそうなりません。</translation>
</message>
<message>
<source>{value} is not a frequency.</source>
<translation>{value} は周波数ではありません。</translation>
</message>
<message>
<source>The frequencies go down at line {line}; they were sorted.</source>
<translation>{line} 行目で周波数が下がっているため、並べ替えました。</translation>
</message>
<message>
<source>{frequency} stands again on line {line}. Repeats were left out ({count} in all).</source>
<translation>{line} 行目で {frequency} が重複しています。重複は除きました（計 {count} 点）。</translation>
</message>
<message>
<source>The frequencies reach {frequency}; their unit may be wrong.</source>
<translation>周波数が {frequency} に達します。単位が誤っているかもしれません。</translation>
</message>
<message>
<source>S has no finite value at {count} of the points, first on line {line}.</source>
<translation>{count} 点で S が有限の値をもちません（最初は {line} 行目）。</translation>
</message>
<message>
<source>The file's ports {ports} were numbered anew from 1.</source>
<translation>ファイルのポート {ports} を 1 から番号づけし直しました。</translation>
</message>
<message>
<source>The file lacks {entries}, which were set to zero.</source>
<translation>ファイルに {entries} がないため、0 としました。</translation>
</message>
<message>
<source>The comment on line {line} speaks of port impedances, and was not used.</source>
<translation>{line} 行目のコメントはポートインピーダンスに触れていますが、使いませんでした。</translation>
</message>
<message>
<source>The data is FORMATTED: it holds what the analyser displayed, such as dB, and doesn't say what. Save the DATA array, or Touchstone.</source>
<translation>データは FORMATTED です。dB などアナライザの表示値で、それが何かは書かれていません。DATA 配列か Touchstone で保存してください。</translation>
</message>
<message>
<source>The data is RAW_DATA, from before the analyser's error correction.</source>
<translation>データは RAW_DATA で、アナライザの誤差補正の前のものです。</translation>
</message>
<message>
<source>The file doesn't list its frequencies.</source>
<translation>ファイルに周波数の一覧がありません。</translation>
</message>
<message>
<source>The file ends before the data of {name}.</source>
<translation>{name} のデータの前でファイルが終わっています。</translation>
</message>
<message>
<source>These were not read: {names}.</source>
<translation>次のものは読み込みませんでした: {names}。</translation>
</message>
<message>
<source>“{text}” on line {line} is not known, and was skipped.</source>
<translation>{line} 行目の「{text}」は不明なため、読み飛ばしました。</translation>
</message>
<message>
<source>The segment has more points than the file has data.</source>
<translation>セグメントの点数がファイルのデータ数を超えています。</translation>
</message>
<message>
<source>“{text}” is not a number.</source>
<translation>「{text}」は数値ではありません。</translation>
</message>
<message>
<source>The numbers from line {line} stand outside BEGIN and END, and were skipped.</source>
<translation>{line} 行目からの数値は BEGIN と END の外にあるため、読み飛ばしました。</translation>
</message>
<message>
<source>“{text}” is not a valid CITI line here.</source>
<translation>「{text}」はここでは有効な CITI の行ではありません。</translation>
</message>
<message>
<source>This list has {found} values, and {declared} were declared.</source>
<translation>このリストの値は {found} 個ですが、宣言は {declared} 個です。</translation>
</message>
<message>
<source>A line of MAG data must hold one number.</source>
<translation>MAG のデータ行には数値が1つだけ必要です。</translation>
</message>
<message>
<source>A line of data must hold two numbers.</source>
<translation>データ行には数値が2つ必要です。</translation>
</message>
<message>
<source>The column “{name}” is not known, or stands twice.</source>
<translation>列「{name}」は不明か、重複しています。</translation>
</message>
<message>
<source>The file holds no S, Z or Y parameters, only {names}.</source>
<translation>ファイルに S、Z、Y パラメータがなく、あるのは {names} だけです。</translation>
</message>
<message>
<source>from line {line}</source>
<translation>{line} 行目から</translation>
</message>
<message>
<source>The file holds {count} datasets, numbered from 0.</source>
<translation>ファイルには {count} 個のデータセットがあり、番号は 0 から始まります。</translation>
</message>
<message>
<source>The file holds {count} datasets. This is number {index}, counted from 0: {name}.</source>
<translation>ファイルには {count} 個のデータセットがあります。これは 0 から数えて {index} 番です: {name}。</translation>
</message>
<message>
<source>The file holds more than {limit} datasets. Export fewer at a time.</source>
<translation>ファイルのデータセットが {limit} 個を超えています。分けて書き出してください。</translation>
</message>
<message>
<source>line {line}</source>
<translation>{line} 行目</translation>
</message>
<message>
<source>Export its results as Touchstone.</source>
<translation>結果を Touchstone で書き出してください。</translation>
</message>
<message>
<source>Save the data as CSV, with a frequency column and two columns for each entry.</source>
<translation>周波数の列と、要素ごとに 2 列を持つ CSV で保存してください。</translation>
</message>
<message>
<source>Export the antenna as a NEC deck.</source>
<translation>アンテナを NEC デッキとして書き出してください。</translation>
</message>
<message>
<source>a SPICE raw file</source>
<translation>SPICE の raw ファイル</translation>
</message>
<message>
<source>Export the traces as text, or write Touchstone.</source>
<translation>トレースをテキストか Touchstone で書き出してください。</translation>
</message>
<message>
<source>a Qucs schematic</source>
<translation>Qucs の回路図</translation>
</message>
<message>
<source>Simulate it, and open its dataset (.dat).</source>
<translation>シミュレーションして、そのデータセット (.dat) を開いてください。</translation>
</message>
<message>
<source>a Sonnet project</source>
<translation>Sonnet のプロジェクト</translation>
</message>
<message>
<source>an IC-CAP measurement</source>
<translation>IC-CAP の測定データ</translation>
</message>
<message>
<source>an AntScope measurement</source>
<translation>AntScope の測定データ</translation>
</message>
<message>
<source>an HFSS plot</source>
<translation>HFSS のプロット</translation>
</message>
<message>
<source>Export the report as CSV.</source>
<translation>レポートを CSV で書き出してください。</translation>
</message>
<message>
<source>an MMANA antenna</source>
<translation>MMANA のアンテナ</translation>
</message>
<message>
<source>a MATLAB file</source>
<translation>MATLAB のファイル</translation>
</message>
<message>
<source>an HDF5 file</source>
<translation>HDF5 のファイル</translation>
</message>
<message>
<source>an EZNEC antenna</source>
<translation>EZNEC のアンテナ</translation>
</message>
<message>
<source>an ADS dataset</source>
<translation>ADS のデータセット</translation>
</message>
<message>
<source>an HFSS project</source>
<translation>HFSS のプロジェクト</translation>
</message>
<message>
<source>a CST project or an analyser's state</source>
<translation>CST のプロジェクトかアナライザの状態ファイル</translation>
</message>
<message>
<source>an analyser's state</source>
<translation>アナライザの状態ファイル</translation>
</message>
<message>
<source>a SimSmith circuit</source>
<translation>SimSmith の回路</translation>
</message>
<message>
<source>This is {format}, which Portwise doesn't read.</source>
<translation>これは {format}で、Portwise では読めません。</translation>
</message>
<message>
<source>Spreadsheet</source>
<translation>表計算ソフト</translation>
</message>
<message>
<source>NumPy</source>
<translation>NumPy</translation>
</message>
<message>
<source>MATLAB</source>
<translation>MATLAB</translation>
</message>
<message>
<source>LaTeX</source>
<translation>LaTeX</translation>
</message>
<message>
<source>That is no square matrix: it has {rows} rows, with {cells} entries.</source>
<translation>正方行列ではありません。{rows} 行で、各行の要素は {cells} 個です。</translation>
</message>
<message>
<source>Every entry must be finite.</source>
<translation>要素はすべて有限でなければなりません。</translation>
</message>
<message>
<source>The column {name} is out of order. Sort the table by its ports.</source>
<translation>列 {name} の順序が違います。表をポート順に並べ替えてください。</translation>
</message>
<message>
<source>That table holds {forms}. Choose such a form first.</source>
<translation>その表にあるのは {forms} です。先にその形式を選んでください。</translation>
</message>
<message>
<source>The table's headings don't match its columns.</source>
<translation>表の見出しと列が一致しません。</translation>
</message>
<message>
<source>This block holds no numbers.</source>
<translation>このブロックには数値がありません。</translation>
</message>
<message>
<source>A reference impedance must be positive.</source>
<translation>基準インピーダンスは正でなければなりません。</translation>
</message>
<message>
<source>The block on line {line} has no option line, and was read as “# GHz S MA R 50”.</source>
<translation>{line} 行目のブロックにはオプション行がないため、「# GHz S MA R 50」として読みました。</translation>
</message>
<message>
<source>The % line must name the frequency, and then an X and a Y for each entry.</source>
<translation>% 行には周波数と、要素ごとの X と Y を書く必要があります。</translation>
</message>
<message>
<source>The block has no % line; S21 was taken to come before S12.</source>
<translation>ブロックに % 行がないため、S21 が S12 より先にあるとしました。</translation>
</message>
<message>
<source>The noise block must have the columns F, NFMIN, N11X, N11Y and RN.</source>
<translation>雑音ブロックには F、NFMIN、N11X、N11Y、RN の列が必要です。</translation>
</message>
<message>
<source>The noise block must give the best source as a reflection (S).</source>
<translation>雑音ブロックの最適信号源は反射係数 (S) で与える必要があります。</translation>
</message>
<message>
<source>H and G parameters exist for two-ports only.</source>
<translation>H と G パラメータは2ポートにのみ存在します。</translation>
</message>
<message>
<source>Noise data exists for two-ports only.</source>
<translation>雑音データは2ポートにのみ存在します。</translation>
</message>
<message>
<source>{kind} was taken to be normalised to R, as in Touchstone 1.</source>
<translation>{kind} は Touchstone 1 と同じく R で正規化されているとしました。</translation>
</message>
<message>
<source>The block converts frequency (FC), which no linear network does.</source>
<translation>このブロックは周波数変換 (FC) を含み、線形回路網ではありません。</translation>
</message>
<message>
<source>“{word}” doesn't belong on the option line, which looks like “# GHz S RI R 50”.</source>
<translation>「{word}」はオプション行に置けません。オプション行は「# GHz S RI R 50」の形です。</translation>
</message>
<message>
<source>“{text}” is not a valid MDIF line here.</source>
<translation>「{text}」は、ここでは MDIF の行として正しくありません。</translation>
</message>
<message>
<source>These numbers stand outside BEGIN and END.</source>
<translation>これらの数値は BEGIN と END の外にあります。</translation>
</message>
<message>
<source>The file has more than {limit} variables.</source>
<translation>ファイルの変数が {limit} 個を超えています。</translation>
</message>
<message>
<source>The file ends within {name}.</source>
<translation>ファイルが {name} の途中で終わっています。</translation>
</message>
<message>
<source>“{text}” has a decimal comma. NEC needs a point.</source>
<translation>「{text}」の小数点がコンマです。NEC ではピリオドが必要です。</translation>
</message>
<message>
<source>“{word}” could be a unit or the start of a remark. Put ' before the remark.</source>
<translation>「{word}」は単位とも注釈の始まりとも読めます。注釈の前に ' を付けてください。</translation>
</message>
<message>
<source>An empty field is skipped, as in nec2c, so those after it move up. Write 0 there.</source>
<translation>空のフィールドは nec2c と同じく読み飛ばされ、後のフィールドが前に詰まります。そこには 0 を書いてください。</translation>
</message>
<message>
<source>“{text}” was taken as a difference, not as two fields.</source>
<translation>「{text}」は2つのフィールドではなく、引き算とみなしました。</translation>
</message>
<message>
<source>“{word}” was taken as a remark, not as a unit.</source>
<translation>「{word}」は単位ではなく、コメントとみなしました。</translation>
</message>
<message>
<source>“{text}” follows the wire's radius, and was left out.</source>
<translation>「{text}」は導線の半径の後にあるため、読み飛ばしました。</translation>
</message>
<message>
<source>A place along a wire is from 0% to 100%.</source>
<translation>ワイヤ上の位置は 0% から 100% です。</translation>
</message>
<message>
<source>“{text}” is not a whole number.</source>
<translation>「{text}」は整数ではありません。</translation>
</message>
<message>
<source>“{text}” is {value}, and was rounded.</source>
<translation>「{text}」は {value} で、整数に丸めました。</translation>
</message>
<message>
<source>“{text}” is not a NEC-2 card that can stand here.</source>
<translation>「{text}」はここに置ける NEC-2 のカードではありません。</translation>
</message>
<message>
<source>The deck changes its model between runs. Keep one model.</source>
<translation>デッキが実行の途中でモデルを変更しています。モデルは1つにしてください。</translation>
</message>
<message>
<source>As in NEC, these {cards} cards replace those from line {line}: another card parts them.</source>
<translation>間に別のカードがあるため、NEC と同じく、この {cards} カードが {line} 行目からのものを置き換えます。</translation>
</message>
<message>
<source>This card must start with three whole numbers.</source>
<translation>このカードは3つの整数で始まる必要があります。</translation>
</message>
<message>
<source>Only sources on a segment (EX 0, EX 5 or EX 6) make ports.</source>
<translation>ポートになるのは、セグメント上の給電 (EX 0、EX 5、EX 6) だけです。</translation>
</message>
<message>
<source>This segment has two kinds of source. Keep one.</source>
<translation>このセグメントには 2 種類の給電があります。1 つにしてください。</translation>
</message>
<message>
<source>An FR card needs its count, and frequencies above zero: FR 0 count 0 0 MHz step.</source>
<translation>FR カードには点数と、正の周波数が必要です: FR 0 点数 0 0 MHz 刻み。</translation>
</message>
<message>
<source>The deck needs wires ended by GE, an FR card, and an EX card for each port.</source>
<translation>デッキには GE で終わるワイヤ、FR カード、ポートごとの EX カードが必要です。</translation>
</message>
<message>
<source>A deck has at most {limit} lines.</source>
<translation>デッキは最大 {limit} 行です。</translation>
</message>
<message>
<source>Only a segment's number can be in per cent.</source>
<translation>パーセントで書けるのはセグメント番号だけです。</translation>
</message>
<message>
<source>A trap (LD 6) needs a Q, an inductance and a frequency above zero.</source>
<translation>トラップ (LD 6) には、正の Q、インダクタンス、周波数が必要です。</translation>
</message>
<message>
<source>A trap has its Q at {frequency} MHz, as in 4nec2.</source>
<translation>トラップの Q は、4nec2 と同じく {frequency} MHz での値です。</translation>
</message>
<message>
<source>Insulation (LD 7) needs a wire, an εr of at least 1, and an outer radius above the wire's.</source>
<translation>被覆 (LD 7) には、ワイヤと、1 以上の εr と、ワイヤより大きい外半径が必要です。</translation>
</message>
<message>
<source>Wires that are thicker than the insulation were left bare.</source>
<translation>被覆より太いワイヤは裸線のままにしました。</translation>
</message>
<message>
<source>The insulation's radius is in metres; GS doesn't scale it.</source>
<translation>被覆の半径はメートル単位で、GS では拡大縮小されません。</translation>
</message>
<message>
<source>With MININEC's ground (GN 3), impedances are those over perfect ground.</source>
<translation>MININEC 大地 (GN 3) では、インピーダンスは完全導体大地上の値です。</translation>
</message>
<message>
<source>This wire needs a length and a radius above zero.</source>
<translation>このワイヤには、正の長さと半径が必要です。</translation>
</message>
<message>
<source>There is no segment {number} with the tag {tag}.</source>
<translation>タグ {tag} のセグメント {number} はありません。</translation>
</message>
<message>
<source>GS needs its factor as the third number, as in GS 0 0 0.3048.</source>
<translation>GS の倍率は、GS 0 0 0.3048 のように 3 番目の数で与えます。</translation>
</message>
<message>
<source>GC must follow a GW card whose radius is 0.</source>
<translation>GC は、半径が 0 の GW カードの直後に置きます。</translation>
</message>
<message>
<source>A line needs its characteristic impedance.</source>
<translation>線路には特性インピーダンスが必要です。</translation>
</message>
<message>
<source>nec2c knows no range of tags here, and goes on to the last wire.</source>
<translation>nec2c はここでタグの範囲を扱えず、最後のワイヤまでを対象にします。</translation>
</message>
<message>
<source>nec2c knows no permeability, and takes the wire's as 1.</source>
<translation>nec2c は透磁率を扱わないため、導線の比透磁率を 1 とします。</translation>
</message>
<message>
<source>This wire goes below the ground, where NEC-2's results mean nothing.</source>
<translation>このワイヤは大地の下に入っており、NEC-2 の結果は意味を持ちません。</translation>
</message>
<message>
<source>A segment of this wire has the same centre as another, which makes NEC's results unreliable.</source>
<translation>このワイヤのセグメントの中心が別のものと一致しており、NEC の結果は信頼できません。</translation>
</message>
<message>
<source>A count can't be negative.</source>
<translation>個数は負にできません。</translation>
</message>
<message>
<source>At most {limit} segments can be shown.</source>
<translation>表示できるセグメントは {limit} 個までです。</translation>
</message>
<message>
<source>wires</source>
<translation>ワイヤ</translation>
</message>
<message>
<source>loads (LD)</source>
<translation>負荷 (LD)</translation>
</message>
<message>
<source>ground (GN)</source>
<translation>大地 (GN)</translation>
</message>
<message>
<source>lines or networks (TL, NT)</source>
<translation>線路または回路網 (TL, NT)</translation>
</message>
<message>
<source>kernel (EK, KH)</source>
<translation>カーネル (EK, KH)</translation>
</message>
<message>
<source>This run names no frequency.</source>
<translation>この実行には周波数がありません。</translation>
</message>
<message>
<source>This row of results is cut short or holds no numbers.</source>
<translation>この結果の行は途中で切れているか、数値がありません。</translation>
</message>
<message>
<source>This NEC output has no table of antenna input parameters.</source>
<translation>この NEC 出力にはアンテナ入力パラメータの表がありません。</translation>
</message>
<message>
<source>NEC-5 doesn't print the current at an unfed port, such as segment {segment}.</source>
<translation>NEC-5 は、セグメント {segment} など給電していないポートの電流を出力しません。</translation>
</message>
<message>
<source>This run doesn't print the current on segment {segment}. Remove any PT card.</source>
<translation>この実行はセグメント {segment} の電流を出力していません。PT カードを外してください。</translation>
</message>
<message>
<source>The runs differ in their {part}, so they are not of one network.</source>
<translation>実行ごとに{part}が異なるため、1 つの回路網にはなりません。</translation>
</message>
<message>
<source>Feeding all ports at once doesn't fix the matrix: run NEC once for each of segments {segments}, with that one alone fed.</source>
<translation>全ポートの同時給電では行列は決まりません。セグメント {segments} を1つずつ給電して NEC を実行してください。</translation>
</message>
<message>
<source>The ports are segments {segments}.</source>
<translation>ポートはセグメント {segments} です。</translation>
</message>
<message>
<source>For a second port that wasn't fed, read the file again with its segment.</source>
<translation>給電していない第2のポートを加えるには、そのセグメントを指定して読み直してください。</translation>
</message>
<message>
<source>Only a pair of ports can be declared symmetric.</source>
<translation>対称と指定できるのは2ポートの場合だけです。</translation>
</message>
<message>
<source>The runs contradict each other, or the symmetry; the matrix is their best fit.</source>
<translation>実行結果どうし、または対称性と矛盾があります。行列は最小二乗による近似です。</translation>
</message>
<message>
<source>Frequencies with too few runs were left out, first {cause}</source>
<translation>実行が足りない周波数は除きました。最初は {cause}</translation>
</message>
<message>
<source>The pair was declared symmetric: Y22 = Y11 and Y12 = Y21.</source>
<translation>対称な対と指定されています：Y22 = Y11、Y12 = Y21。</translation>
</message>
<message>
<source>4nec2's current sources were traced through their gyrators to the antenna.</source>
<translation>4nec2 の電流源は、ジャイレータを通してアンテナ端子に換算しました。</translation>
</message>
<message>
<source>{program} was not found. On Debian or Ubuntu, install the package nec2c; elsewhere, build it from its source. Then put it on PATH or name it in Preferences. The Dipole array tool works without it.</source>
<translation>{program} が見つかりません。Debian や Ubuntu では nec2c パッケージをインストールし、その他ではソースからビルドしてください。その後 PATH に置くか、設定で指定してください。「ダイポールアレー」は nec2c なしで使えます。</translation>
</message>
<message>
<source>nec2c could not be started: {cause}</source>
<translation>nec2c を起動できませんでした：{cause}</translation>
</message>
<message>
<source>nec2c failed with code {code}: {text}</source>
<translation>nec2c がコード {code} で失敗しました：{text}</translation>
</message>
<message>
<source>nec2c's results are unusable, as when wires overlap or a value is absurd. {cause}</source>
<translation>nec2c の結果を使えません。ワイヤの重なりや極端な値が原因のことがあります。{cause}</translation>
</message>
<message>
<source>nec2c was stopped at the time limit of {seconds} s.</source>
<translation>制限時間 {seconds} 秒で nec2c を停止しました。</translation>
</message>
<message>
<source>There is no wire gauge #{number}.</source>
<translation>線番 #{number} はありません。</translation>
</message>
<message>
<source>“{text}” is not a symbol's definition, such as h=2.5.</source>
<translation>「{text}」は h=2.5 のようなシンボルの定義ではありません。</translation>
</message>
<message>
<source>Programs differ on a^b^c. Put in brackets.</source>
<translation>a^b^c の解釈はプログラムによって異なります。括弧を付けてください。</translation>
</message>
<message>
<source>“{text}” was taken to divide by the number together with its unit.</source>
<translation>「{text}」は、単位を含めた数で割るものとしました。</translation>
</message>
<message>
<source>No SY card above defines “{name}”.</source>
<translation>「{name}」を定義する SY カードが、これより上にありません。</translation>
</message>
<message>
<source>int() was taken to round down; some programs round to the nearest.</source>
<translation>int() は切り捨てとしました。四捨五入するプログラムもあります。</translation>
</message>
<message>
<source>A GE card must end the geometry before this card.</source>
<translation>このカードの前に、GE カードで形状を終える必要があります。</translation>
</message>
<message>
<source>Line {line}: {cause}</source>
<translation>{line} 行目: {cause}</translation>
</message>
<message>
<source>Type one value or formula, with a decimal point.</source>
<translation>値か式を 1 つ、小数点はピリオドで入力してください。</translation>
</message>
<message>
<source>Line {comma} has decimal commas and line {point} has decimal points. Use one kind.</source>
<translation>{comma} 行目は小数点がコンマ、{point} 行目はピリオドです。どちらかに統一してください。</translation>
</message>
<message>
<source>“{number}” could hold decimals or thousands. Save it without digit grouping.</source>
<translation>「{number}」は小数か桁区切りか判別できません。桁区切りなしで保存してください。</translation>
</message>
<message>
<source>{name} must be one of {allowed}.</source>
<translation>{name} は {allowed} のいずれかにしてください。</translation>
</message>
<message>
<source>The number of ports is {ports}; it must be from 1 to {limit}.</source>
<translation>ポート数が {ports} です。1 から {limit} でなければなりません。</translation>
</message>
<message>
<source>The file declares {points} points, and the limit is {limit}.</source>
<translation>ファイルは {points} 点を宣言していますが、上限は {limit} です。</translation>
</message>
<message>
<source>“{text}” is not a valid line of a Qucs dataset here.</source>
<translation>「{text}」は、ここでは Qucs データセットの行として正しくありません。</translation>
</message>
<message>
<source>{name} depends on {other}, which the file doesn't list.</source>
<translation>{name} は {other} に依存していますが、それがファイルにありません。</translation>
</message>
<message>
<source>This is a NEC deck. Open it in the window, or run it with portwise convert.</source>
<translation>これは NEC デッキです。ウィンドウで開くか、portwise convert で実行してください。</translation>
</message>
<message>
<source>This is JSON, such as a Portwise project, not a network file.</source>
<translation>これは Portwise のプロジェクトなどの JSON で、回路網のファイルではありません。</translation>
</message>
<message>
<source>f is for a SPICE netlist. This file has frequencies of its own.</source>
<translation>f は SPICE ネットリスト用です。このファイルには固有の周波数があります。</translation>
</message>
<message>
<source>It can't be opened: {cause}.</source>
<translation>開けません：{cause}。</translation>
</message>
<message>
<source>There is not enough memory to read it.</source>
<translation>読み込むにはメモリが足りません。</translation>
</message>
<message>
<source>Position, real, imaginary</source>
<translation>位置、実部、虚部</translation>
</message>
<message>
<source>Position, magnitude, degrees</source>
<translation>位置、振幅、角度</translation>
</message>
<message>
<source>Position, VSWR, minimum</source>
<translation>位置、VSWR、極小点</translation>
</message>
<message>
<source>“{text}” is not a position on a line.</source>
<translation>「{text}」は線路上の位置ではありません。</translation>
</message>
<message>
<source>A row needs a position and then two numbers, or one complex number.</source>
<translation>各行には位置と、それに続く2つの数値または1つの複素数が必要です。</translation>
</message>
<message>
<source>These numbers are no reflection. Check what the columns hold.</source>
<translation>この数値は反射係数ではありません。列の内容を確認してください。</translation>
</message>
<message>
<source>Positions must be in millimetres, or each carry its unit.</source>
<translation>位置はミリメートルにするか、それぞれに単位をつけてください。</translation>
</message>
<message>
<source>A measurement holds at most {limit} readings.</source>
<translation>1つの測定に置ける測定値は {limit} 個までです。</translation>
</message>
<message>
<source>The text holds no readings.</source>
<translation>テキストに測定値がありません。</translation>
</message>
<message>
<source>The file is mostly text, not rows of numbers.</source>
<translation>ファイルの大部分が数値の行ではなく文章です。</translation>
</message>
<message>
<source>The file is empty.</source>
<translation>ファイルが空です。</translation>
</message>
<message>
<source>a diode</source>
<translation>ダイオード</translation>
</message>
<message>
<source>a transistor</source>
<translation>トランジスタ</translation>
</message>
<message>
<source>a switch</source>
<translation>スイッチ</translation>
</message>
<message>
<source>{name} doesn't have the nodes and the value that SPICE needs.</source>
<translation>{name} には、SPICE に必要なノードと値がそろっていません。</translation>
</message>
<message>
<source>{name} has the setting “{key}”, which is not known.</source>
<translation>{name} の設定「{key}」は不明です。</translation>
</message>
<message>
<source>A port needs a whole portnum from 1, and a z0 above zero.</source>
<translation>ポートには 1 以上の整数の portnum と、正の z0 が必要です。</translation>
</message>
<message>
<source>{name} has “{text}” for its value. Write one number or {{formula}}; a .model isn't read.</source>
<translation>{name} の値が「{text}」です。数値 1 つか {{formula}} を書いてください。.model は読みません。</translation>
</message>
<message>
<source>{name} is {part}, which is not linear. Use its small-signal model, or its S-parameters.</source>
<translation>{name} は{part}で、線形ではありません。小信号モデルか S パラメータを使ってください。</translation>
</message>
<message>
<source>{name} is no part that is read. Those are R, L, C, K, T, E, F, G, H, V, I and X.</source>
<translation>{name} は読める部品ではありません。読めるのは R、L、C、K、T、E、F、G、H、V、I、X です。</translation>
</message>
<message>
<source>{name} is a behavioural part, which may not be linear. Only a constant value is read.</source>
<translation>{name} はビヘイビア部品で、線形とは限りません。読めるのは定数の値だけです。</translation>
</message>
<message>
<source>m must be from 1e-9 to 1e9.</source>
<translation>m は 1e-9 から 1e9 までです。</translation>
</message>
<message>
<source>A temperature can't be below absolute zero.</source>
<translation>温度は絶対零度より低くできません。</translation>
</message>
<message>
<source>A line needs Z0, and TD or F.</source>
<translation>線路には Z0 と、TD または F が必要です。</translation>
</message>
<message>
<source>“{name}” has no value.</source>
<translation>「{name}」に値がありません。</translation>
</message>
<message>
<source>A .subckt needs a name of its own, and pins that differ.</source>
<translation>.subckt には固有の名前と、互いに異なるピンが必要です。</translation>
</message>
<message>
<source>“{text}” is not understood here.</source>
<translation>ここでは「{text}」を解釈できません。</translation>
</message>
<message>
<source>Subcircuits are nested more than {limit} deep, or one uses itself.</source>
<translation>サブサーキットの入れ子が {limit} 段を超えているか、自分自身を使っています。</translation>
</message>
<message>
<source>This .subckt has no .ends.</source>
<translation>この .subckt には .ends がありません。</translation>
</message>
<message>
<source>There is no .subckt “{name}”.</source>
<translation>.subckt「{name}」はありません。</translation>
</message>
<message>
<source>“{name}” has {pins} pins, and {found} are given.</source>
<translation>「{name}」のピンは {pins} 本ですが、{found} 本が指定されています。</translation>
</message>
<message>
<source>There are two parts called {name}.</source>
<translation>{name} という部品が 2 つあります。</translation>
</message>
<message>
<source>The pin “{pin}” has a global node's name, but is joined to another. Rename it.</source>
<translation>ピン「{pin}」はグローバルノードと同じ名前ですが、別のノードにつながっています。名前を変えてください。</translation>
</message>
<message>
<source>There are two ports numbered {number}.</source>
<translation>番号 {number} のポートが 2 つあります。</translation>
</message>
<message>
<source>A port can't be in a subcircuit that has m, or that is read as a part.</source>
<translation>m を持つサブサーキットや、部品として読むサブサーキットにはポートを置けません。</translation>
</message>
<message>
<source>{name} needs a V source, and no port, to sense its current.</source>
<translation>{name} の電流の検出には、ポートでない V 電源が必要です。</translation>
</message>
<message>
<source>On {name}'s line, “{key}” is the outer parameter. ngspice would take the inner.</source>
<translation>{name} の行の「{key}」は外側のパラメータです。ngspice は内側のものを使います。</translation>
</message>
<message>
<source>{name} needs different inductors, and a coupling from −1 to 1.</source>
<translation>{name} には互いに異なるインダクタと、−1 から 1 までの結合係数が必要です。</translation>
</message>
<message>
<source>{name} couples inductors that are coupled already, or that have an m.</source>
<translation>{name} は、すでに結合しているか m を持つインダクタを結合しています。</translation>
</message>
<message>
<source>At most {limit} inductors can be coupled together.</source>
<translation>互いに結合できるインダクタは最大 {limit} 個です。</translation>
</message>
<message>
<source>A sweep looks like “.sp lin 401 1g 3g”, with lin, dec or oct.</source>
<translation>掃引は「.sp lin 401 1g 3g」のように、lin、dec、oct で書きます。</translation>
</message>
<message>
<source>The option {name} would add parts. Write them out instead.</source>
<translation>オプション {name} は部品を追加します。代わりに部品を明示してください。</translation>
</message>
<message>
<source>There is no .subckt “{name}”, so “{other}” is used.</source>
<translation>.subckt「{name}」がないので、「{other}」を使います。</translation>
</message>
<message>
<source>A pin called 0 or gnd is ground, and no port.</source>
<translation>0 や gnd という名前のピンはグランドで、ポートにはなりません。</translation>
</message>
<message>
<source>The netlist has no ports. Mark each with a line such as “V1 in 0 portnum 1 z0 50”.</source>
<translation>ネットリストにポートがありません。各ポートを「V1 in 0 portnum 1 z0 50」のような行で示してください。</translation>
</message>
<message>
<source>There is no port {number}, but there is a higher one.</source>
<translation>ポート {number} がないのに、それより大きい番号があります。</translation>
</message>
<message>
<source>It has no .sp line, so its frequencies must be given.</source>
<translation>.sp 行がないので、周波数を指定する必要があります。</translation>
</message>
<message>
<source>{name}, line {line}: {cause}</source>
<translation>{name} の {line} 行目: {cause}</translation>
</message>
<message>
<source>The first line is the title, as in SPICE, although it looks like a part.</source>
<translation>1 行目は部品のように見えますが、SPICE と同じくタイトルとして扱います。</translation>
</message>
<message>
<source>The .control block is never run.</source>
<translation>.control ブロックは実行しません。</translation>
</message>
<message>
<source>There is no line for this + to continue.</source>
<translation>この + が続ける行がありません。</translation>
</message>
<message>
<source>This .control has no .endc.</source>
<translation>この .control には .endc がありません。</translation>
</message>
<message>
<source>The file has sections. Choose one, with “.lib file section”.</source>
<translation>ファイルにセクションがあります。「.lib file section」で 1 つ選んでください。</translation>
</message>
<message>
<source>What follows .end, on line {line}, isn't read.</source>
<translation>{line} 行目の .end より後は読みません。</translation>
</message>
<message>
<source>“{name}” lies outside the netlist's folder, and isn't read. Copy it there.</source>
<translation>「{name}」はネットリストのフォルダの外にあるので読みません。フォルダにコピーしてください。</translation>
</message>
<message>
<source>A netlist has at most {limit} lines.</source>
<translation>ネットリストは最大 {limit} 行です。</translation>
</message>
<message>
<source>“{name}” includes itself, or is nested too deeply.</source>
<translation>「{name}」は自分自身を取り込んでいるか、入れ子が深すぎます。</translation>
</message>
<message>
<source>“{name}” has no section “{section}”.</source>
<translation>「{name}」にセクション「{section}」はありません。</translation>
</message>
<message>
<source>The project doesn't hold it. Paste its text here, or open the netlist's file again.</source>
<translation>プロジェクトに含まれていません。内容をここに貼り付けるか、ネットリストのファイルを開き直してください。</translation>
</message>
<message>
<source>SPICE programs differ on this power. Write it with pow(x, y).</source>
<translation>このべき乗は SPICE によって解釈が異なります。pow(x, y) で書いてください。</translation>
</message>
<message>
<source>The formula is nested too deeply.</source>
<translation>式の入れ子が深すぎます。</translation>
</message>
<message>
<source>“{text}” is {value}: as in ngspice, what follows a suffix is ignored.</source>
<translation>「{text}」は {value} です。ngspice と同じく、接尾辞の後は無視します。</translation>
</message>
<message>
<source>No .param defines “{name}”.</source>
<translation>「{name}」を定義する .param がありません。</translation>
</message>
<message>
<source>The parameter “{name}” depends on itself, or on too long a chain.</source>
<translation>パラメータ「{name}」は自分自身か、長すぎる連鎖に依存しています。</translation>
</message>
<message>
<source>This row has {found} cells, and the first has {width}.</source>
<translation>この行のセルは {found} 個ですが、最初の行は {width} 個です。</translation>
</message>
<message>
<source>The text between two blocks, from line {line}, was skipped.</source>
<translation>ブロックの間にある {line} 行目からの文は読み飛ばしました。</translation>
</message>
<message>
<source>The table has {width} columns, and {found} were named.</source>
<translation>表は {width} 列ですが、指定は {found} 列です。</translation>
</message>
<message>
<source>The text after the table, from line {line}, was skipped.</source>
<translation>表の後の {line} 行目以降のテキストは読み飛ばしました。</translation>
</message>
<message>
<source>“{text}” is not a size and an angle, such as 0.5 / 30.</source>
<translation>「{text}」は 0.5 / 30 のような大きさと角度ではありません。</translation>
</message>
<message>
<source>“{text}” has a unit that is unknown, or doesn't suit its column.</source>
<translation>「{text}」の単位は不明か、その列に合いません。</translation>
</message>
<message>
<source>“{text}” holds both parts, so name its column “{name} complex”.</source>
<translation>「{text}」には両方の成分があるので、その列を「{name} complex」と指定してください。</translation>
</message>
<message>
<source>Two columns hold {name}. Say which to use.</source>
<translation>{name} の列が2つあります。使う列を指定してください。</translation>
</message>
<message>
<source>“{unit}” in “{heading}” is no unit that {name} can have. Say what the column holds.</source>
<translation>「{heading}」の「{unit}」は {name} の単位ではありません。列の内容を指定してください。</translation>
</message>
<message>
<source>“{heading}” was read as {meaning}.</source>
<translation>「{heading}」は {meaning} として読みました。</translation>
</message>
<message>
<source>“{heading}” is negative, and was read as a level in dB.</source>
<translation>「{heading}」は負なので、dB のレベルとして読みました。</translation>
</message>
<message>
<source>A VSWR is below 1. Say what the column holds.</source>
<translation>VSWR が 1 未満です。列の内容を指定してください。</translation>
</message>
<message>
<source>A magnitude is negative. If the column is in dB, say so.</source>
<translation>振幅が負です。dB の列であればそう指定してください。</translation>
</message>
<message>
<source>The angles name no unit and were read as degrees, but may be radians.</source>
<translation>角度に単位がないため度として読みましたが、ラジアンかもしれません。</translation>
</message>
<message>
<source>Two columns give different references for one port. Say which to use.</source>
<translation>1 つのポートに、2 つの列が異なる基準を与えています。どちらを使うか指定してください。</translation>
</message>
<message>
<source>The file gives only the size of a reference, which was taken to be real.</source>
<translation>ファイルには基準の大きさしかないため、実数としました。</translation>
</message>
<message>
<source>The file names no reference impedance; {ohms} was assumed.</source>
<translation>ファイルに基準インピーダンスがないため、{ohms} としました。</translation>
</message>
<message>
<source>The file names only some ports' references; {ohms} was assumed for the rest.</source>
<translation>ファイルには一部のポートの基準しかないため、残りは {ohms} としました。</translation>
</message>
<message>
<source>The references are complex and the file names no wave definition; power waves were assumed.</source>
<translation>基準が複素数で、ファイルに波の定義がないため、電力波としました。</translation>
</message>
<message>
<source>{name} needs a real and an imaginary column, or a magnitude and an angle.</source>
<translation>{name} には実部と虚部、または振幅と角度の列が必要です。</translation>
</message>
<message>
<source>If one column holds both, name it “{name} mag/deg” or “{name} dB/deg”.</source>
<translation>1 つの列に両方があるなら、「{name} mag/deg」か「{name} dB/deg」と指定してください。</translation>
</message>
<message>
<source>A reflection is as large as {size}. Check what the columns hold.</source>
<translation>反射係数が {size} に達します。列の内容を確かめてください。</translation>
</message>
<message>
<source>A cell is empty.</source>
<translation>空のセルがあります。</translation>
</message>
<message>
<source>The frequency column names no unit. Give the unit.</source>
<translation>周波数の列に単位がありません。単位を指定してください。</translation>
</message>
<message>
<source>The unit “{unit}” of the frequency is not known.</source>
<translation>周波数の単位「{unit}」は不明です。</translation>
</message>
<message>
<source>column {number}</source>
<translation>{number} 列目</translation>
</message>
<message>
<source>The file holds no rows of numbers.</source>
<translation>ファイルに数値の行がありません。</translation>
</message>
<message>
<source>The ports are {names}.</source>
<translation>ポートは {names} です。</translation>
</message>
<message>
<source>The headings don't say which columns hold the frequency and S, Z or Y. Name the columns.</source>
<translation>見出しからは周波数と S、Z、Y の列がわかりません。列を指定してください。</translation>
</message>
<message>
<source>Blocks whose headings name no S, Z or Y against frequency were not read, from line {lines}.</source>
<translation>見出しに周波数に対する S、Z、Y がないブロック ({lines} 行目から) は読み込みませんでした。</translation>
</message>
<message>
<source>This is a folder or a device, not a file.</source>
<translation>これはファイルではなく、フォルダまたはデバイスです。</translation>
</message>
<message>
<source>The file is larger than the limit of {limit} GB.</source>
<translation>ファイルが上限の {limit} GB を超えています。</translation>
</message>
<message>
<source>This is an archive or a workbook. Unpack it, or save the sheet as CSV.</source>
<translation>これはアーカイブまたはブックです。展開するか、シートを CSV で保存してください。</translation>
</message>
<message>
<source>This is a binary file, not text.</source>
<translation>これはテキストではなくバイナリファイルです。</translation>
</message>
<message>
<source>A line is longer than {limit} MB.</source>
<translation>{limit} MB を超える行があります。</translation>
</message>
<message>
<source>The “Port Impedance” comments don't give {ports} impedances for each of the {points} frequencies. Export the file again, renormalised to one reference.</source>
<translation>「Port Impedance」コメントが、{points} 個の周波数それぞれに {ports} 個のインピーダンスを与えていません。1 つの基準に再正規化して書き出し直してください。</translation>
</message>
<message>
<source>The port impedances are coupled (a full matrix); only their diagonal is used.</source>
<translation>ポートインピーダンスに結合（非対角要素）があります。対角要素だけを使います。</translation>
</message>
<message>
<source>The comment on line {line} names a port impedance of {z}, which was not used.</source>
<translation>{line} 行目のコメントにポートインピーダンス {z} の記載がありますが、使っていません。</translation>
</message>
<message>
<source>[{keyword}] stands twice.</source>
<translation>[{keyword}] が2回あります。</translation>
</message>
<message>
<source>Line {line} starts with # but was read as a comment.</source>
<translation>{line} 行目は # で始まりますが、コメントとして読みました。</translation>
</message>
<message>
<source>The option line on line {other} differs from that on line {line}, and was ignored.</source>
<translation>{other} 行目のオプション行は {line} 行目と異なるため、無視しました。</translation>
</message>
<message>
<source>The data must start on the line after this keyword.</source>
<translation>データはこのキーワードの次の行から始めてください。</translation>
</message>
<message>
<source>Touchstone version “{version}” is unknown.</source>
<translation>Touchstone のバージョン「{version}」は不明です。</translation>
</message>
<message>
<source>“{text}” must be one of {allowed}.</source>
<translation>「{text}」は {allowed} のいずれかでなければなりません。</translation>
</message>
<message>
<source>The point that starts on line {line} has {found} numbers, and {size} are needed.</source>
<translation>{line} 行目から始まる点の数値は {found} 個ですが、{size} 個必要です。</translation>
</message>
<message>
<source>The rows of five numbers from line {line} were read as noise data.</source>
<translation>{line} 行目以降の数値5個の行は雑音データとして読みました。</translation>
</message>
<message>
<source>The name says {named} ports, but the data is that of {ports}.</source>
<translation>ファイル名は {named} ポートですが、データは {ports} ポートのものです。</translation>
</message>
<message>
<source>Each line has {extra} more numbers than a {ports}-port needs; they were left out.</source>
<translation>各行に {ports} ポートに必要な数より {extra} 個多い数値があり、除きました。</translation>
</message>
<message>
<source>{count} numbers on a line fit no port count. Give the number of ports.</source>
<translation>1行に {count} 個の数値はどのポート数にも合いません。ポート数を指定してください。</translation>
</message>
<message>
<source>The header says {format}, and the data was read so, but it looks like {likely}.</source>
<translation>ヘッダのとおり {format} として読みましたが、データは {likely} のように見えます。</translation>
</message>
<message>
<source>S12 and S22 are all zeros (in dB, a magnitude of 1): they were probably not measured.</source>
<translation>S12 と S22 がすべて 0（dB では振幅 1）です。測定されていないと思われます。</translation>
</message>
<message>
<source>S12 and S22 are all zeros: they were probably not measured.</source>
<translation>S12 と S22 がすべて 0 です。測定されていないと思われます。</translation>
</message>
<message>
<source>Version 1 normalises {kind} to R, and the data was read so. Its size suggests plain ohms or siemens, which some simulators write.</source>
<translation>バージョン 1 の {kind} は R で正規化されているため、そのように読みました。値の大きさからは、一部のシミュレータが書く Ω や S のままの値と思われます。</translation>
</message>
<message>
<source>The file has keywords of version 2 without saying so, and was read as version 2.</source>
<translation>バージョンの記載なしにバージョン 2 のキーワードがあるため、バージョン 2 として読みました。</translation>
</message>
<message>
<source>The comment on line {line} says that the one trace is {name}, but a one-port's is shown as S11.</source>
<translation>{line} 行目のコメントによるとこのトレースは {name} ですが、1 ポートでは S11 として表示されます。</translation>
</message>
<message>
<source>The file holds the modes {modes}; they are shown as single-ended ports.</source>
<translation>ファイルのモードは {modes} です。シングルエンドのポートとして表示します。</translation>
</message>
<message>
<source>[Number of Ports] is missing; the data is that of {ports}.</source>
<translation>[Number of Ports] がありません。データは {ports} ポートのものです。</translation>
</message>
<message>
<source>The header declares {declared} frequencies, but the file holds {found}.</source>
<translation>ヘッダは {declared} 点の周波数を宣言していますが、ファイルには {found} 点あります。</translation>
</message>
<message>
<source>The comment on line {line} says that the data is mixed-mode, but the header doesn't. The ports are shown as they stand, with the option line's reference.</source>
<translation>{line} 行目のコメントはミックスドモードを示していますが、ヘッダには記載がありません。ポートはそのまま、オプション行の基準インピーダンスで表示します。</translation>
</message>
<message>
<source>Mixed-mode data must be S, Y or Z, with equal references within each pair.</source>
<translation>ミックスドモードのデータは S、Y、Z のいずれかで、各対の基準インピーダンスが等しい必要があります。</translation>
</message>
<message>
<source>The option line stands in the middle of the data.</source>
<translation>オプション行がデータの途中にあります。</translation>
</message>
<message>
<source>The file holds no network data.</source>
<translation>ファイルに回路網のデータがありません。</translation>
</message>
<message>
<source>Lines that are not Touchstone were skipped ({count} in all, first line {line}).</source>
<translation>Touchstone でない行を読み飛ばしました（計 {count} 行、最初は {line} 行目）。</translation>
</message>
<message>
<source>There is no option line. The data was read as {kind} in {format}, against {unit}.</source>
<translation>オプション行がありません。{kind} パラメータ、{format} 形式、単位 {unit} として読みました。</translation>
</message>
<message>
<source>The comment on line {line} has S12 and S21 the other way round from the format's rule, which was followed.</source>
<translation>{line} 行目のコメントは S12 と S21 の順が規格と逆です。規格に従って読みました。</translation>
</message>
<message>
<source>[Two-Port Data Order] is missing; S21 was taken to come before S12.</source>
<translation>[Two-Port Data Order] がないため、S21 が S12 より先としました。</translation>
</message>
<message>
<source>The option line's R is complex, which Touchstone doesn't allow; it was kept.</source>
<translation>オプション行の R が複素数です。Touchstone では認められませんが、そのまま使いました。</translation>
</message>
<message>
<source>There are {found} reference impedances for {ports} ports.</source>
<translation>{ports} ポートに対して基準インピーダンスが {found} 個あります。</translation>
</message>
<message>
<source>The file leaves its reference impedance open and lists none; 50 Ω was assumed.</source>
<translation>ファイルに基準インピーダンスの指定がないため、50 Ω としました。</translation>
</message>
<message>
<source>The “Port Impedance” comments differ from the header's reference, and were used. If the data was renormalised, read it again with that reference.</source>
<translation>「Port Impedance」コメントがヘッダの基準インピーダンスと異なるため、コメントの値を使いました。再正規化済みのデータなら、その基準で読み直してください。</translation>
</message>
<message>
<source>The references differ, so entry ij was taken to be normalised to √(Ri Rj).</source>
<translation>基準インピーダンスが異なるため、要素 ij は √(Ri Rj) で正規化されているとしました。</translation>
</message>
<message>
<source>The format must be ri, ma or db, and the version 1 or 2.</source>
<translation>形式は ri、ma、db のいずれか、バージョンは 1 または 2 にしてください。</translation>
</message>
<message>
<source>A {ports}-port can't be named {suffix}; use .s{ports}p or .ts.</source>
<translation>{ports} ポートに拡張子 {suffix} は使えません。.s{ports}p か .ts にしてください。</translation>
</message>
<message>
<source>The noise is left out, since a file holds it only for a two-port.</source>
<translation>ファイルに雑音を保存できるのは 2 ポートだけなので、雑音は省かれます。</translation>
</message>
<message>
<source>CSV leaves out the noise data. Touchstone keeps it.</source>
<translation>CSV には雑音データが含まれません。Touchstone なら保持されます。</translation>
</message>
<message>
<source>Nothing passes from port 1 to port 2.</source>
<translation>ポート 1 からポート 2 へは何も伝わりません。</translation>
</message>
<message>
<source>In version 1, noise data must start below the last frequency. Use version 2.</source>
<translation>バージョン 1 では、雑音データは最後の周波数より低い周波数から始まる必要があります。バージョン 2 を使ってください。</translation>
</message>
<message>
<source>Touchstone is written as S, Y or Z. Other forms can go to CSV.</source>
<translation>Touchstone には S、Y、Z で書き出します。その他の行列は CSV に書き出せます。</translation>
</message>
<message>
<source>Touchstone can't hold references that are complex or vary with frequency. Renormalise first.</source>
<translation>Touchstone は複素数や周波数で変わる基準インピーダンスを保持できません。先に再正規化してください。</translation>
</message>
<message>
<source>Version 1 holds one reference for all ports. Use version 2, or renormalise.</source>
<translation>バージョン 1 の基準インピーダンスは全ポート共通です。バージョン 2 を使うか、再正規化してください。</translation>
</message>
<message>
<source>{form} doesn't exist at {frequency}, so it can't be written.</source>
<translation>{frequency} で {form}が存在しないため、書き出せません。</translation>
</message>
<message>
<source>The number of functions on a wire must be odd, so that one lies on the feed.</source>
<translation>給電点に基底関数を置くため、ワイヤあたりの基底関数の数は奇数にしてください。</translation>
</message>
<message>
<source>The array needs from 1 to {limit} functions in all.</source>
<translation>アレー全体の基底関数は 1 から {limit} 個にしてください。</translation>
</message>
<message>
<source>Dipole {number} must be longer than it is thick.</source>
<translation>ダイポール {number} の長さは太さより大きくしてください。</translation>
</message>
<message>
<source>Dipoles {first} and {second} touch.</source>
<translation>ダイポール {first} と {second} が接触しています。</translation>
</message>
<message>
<source>A radius is above λ/100, outside the thin-wire range.</source>
<translation>半径が λ/100 を超えており、細線近似の範囲外です。</translation>
</message>
<message>
<source>Segments are shorter than four radii, outside the thin-wire range. Use fewer functions.</source>
<translation>セグメントが半径の4倍より短く、細線近似の範囲外です。基底関数を減らしてください。</translation>
</message>
<message>
<source>Segments are too long for the highest frequency. Use more functions.</source>
<translation>最高周波数に対してセグメントが長すぎます。基底関数を増やしてください。</translation>
</message>
<message>
<source>Segments are below λ/2000 at the lowest frequency, where rounding spoils the resistance.</source>
<translation>最低周波数でセグメントが λ/2000 未満のため、丸め誤差で抵抗分が不正確になります。</translation>
</message>
<message>
<source>Two wires are within three diameters of each other, outside the thin-wire range.</source>
<translation>2本のワイヤの間隔が直径の3倍未満で、細線近似の範囲外です。</translation>
</message>
<message>
<source>The inner diameter must be smaller than the outer one.</source>
<translation>内径は外径より小さくしてください。</translation>
</message>
<message>
<source>Mode {order} isn't among those kept at that end.</source>
<translation>モード {order} は、その端で考慮しているモードに含まれません。</translation>
</message>
<message>
<source>Sections {first} and {second} don't overlap, so no current can pass.</source>
<translation>区間 {first} と {second} が重ならないため、電流が流れません。</translation>
</message>
<message>
<source>Give at least one section, each as (width, offset, length).</source>
<translation>区間を1つ以上、それぞれ（幅, オフセット, 長さ）で指定してください。</translation>
</message>
<message>
<source>Section {number} needs a positive width and a length that isn't negative.</source>
<translation>区間 {number} の幅は正、長さは 0 以上にしてください。</translation>
</message>
<message>
<source>The height must be positive, and εr at least 1 with no positive imaginary part.</source>
<translation>高さは正、εr は 1 以上で、虚部は正でない値にしてください。</translation>
</message>
<message>
<source>The highest mode order must be a whole number from 0 to {limit}.</source>
<translation>最高モード次数は 0 から {limit} の整数にしてください。</translation>
</message>
<message>
<source>From {frequency}, higher modes carry away up to {share:.3g} % of the power, which this two-port shows as loss.</source>
<translation>{frequency} 以上では高次モードが最大で電力の {share:.3g} % を運び去ります。この2ポートでは損失として現れます。</translation>
</message>
<message>
<source>More modes propagate than are kept. Keep more.</source>
<translation>考慮しているより多くのモードが伝搬します。モード数を増やしてください。</translation>
</message>
<message>
<source>The tolerance must be positive.</source>
<translation>許容誤差は正にしてください。</translation>
</message>
<message>
<source>At the limit of {modes} modes, S still changes by {change:.2g}, above the tolerance.</source>
<translation>上限の {modes} モードでも S が {change:.2g} 変化し、許容誤差を超えています。</translation>
</message>
<message>
<source>{quantity} = {value} is outside the model's range, {low} to {high}.</source>
<translation>{quantity} = {value} はモデルの適用範囲 ({low} ～ {high}) の外です。</translation>
</message>
<message>
<source>Below εr = {limit} the formula for the dispersion of Z0 fails, so it is faded out.</source>
<translation>εr = {limit} 未満では Z0 の分散式が成り立たないため、分散を弱めています。</translation>
</message>
<message>
<source>Above {frequency} the substrate is thicker than λ/10, outside the model's range.</source>
<translation>{frequency} を超えると基板が λ/10 より厚くなり、モデルの適用範囲の外です。</translation>
</message>
<message>
<source>Below {frequency} the strip is thinner than three skin depths, so its loss is too low.</source>
<translation>{frequency} 未満では導体が表皮深さの 3 倍より薄いため、損失を過小評価します。</translation>
</message>
<message>
<source>Above about {frequency} the TE11 mode travels too, and the model leaves it out.</source>
<translation>約 {frequency} を超えると TE11 モードも伝搬しますが、モデルには含まれません。</translation>
</message>
<message>
<source>The formula has no real value.</source>
<translation>式の値が実数になりません。</translation>
</message>
<message>
<source>A formula has at most {limit} characters.</source>
<translation>式は {limit} 文字までです。</translation>
</message>
<message>
<source>“{text}” has no place in a formula.</source>
<translation>「{text}」は式に使えません。</translation>
</message>
<message>
<source>An operator such as * is missing before “{text}”.</source>
<translation>「{text}」の前に * などの演算子がありません。</translation>
</message>
<message>
<source>A closing bracket is missing.</source>
<translation>閉じ括弧がありません。</translation>
</message>
<message>
<source>A value is missing from the formula.</source>
<translation>式に値が足りません。</translation>
</message>
<message>
<source>There is no function “{name}”. There are {functions}, and more.</source>
<translation>関数「{name}」はありません。{functions} などが使えます。</translation>
</message>
<message>
<source>Unstable side shaded</source>
<translation>網掛けは不安定側</translation>
</message>
<message>
<source>Conjugate match</source>
<translation>共役整合</translation>
</message>
<message>
<source>Γopt and noise figure</source>
<translation>Γopt と雑音指数</translation>
</message>
<message>
<source>Operating gain</source>
<translation>動作電力利得</translation>
</message>
<message>
<source>Available gain</source>
<translation>有能電力利得</translation>
</message>
<message>
<source>Bypass {name}</source>
<translation>{name} のバイパス</translation>
</message>
<message>
<source>Flip {name}</source>
<translation>{name} の左右反転</translation>
</message>
<message>
<source>Invert {name}</source>
<translation>{name} のディエンベッド</translation>
</message>
<message>
<source>A one-port ends the circuit, so {name} has replaced the load.</source>
<translation>1 ポートは回路の終端になるため、負荷を {name} に置き換えました。</translation>
</message>
<message>
<source>{name} is given for {reference}, and the circuit's ports are not, so it shows other S here.</source>
<translation>{name} の基準は {reference} で回路のポートと異なるため、ここでは別の S になります。</translation>
</message>
<message>
<source>Make the ports {reference}</source>
<translation>ポートを {reference} にする</translation>
</message>
<message>
<source>Add {name}</source>
<translation>{name} の追加</translation>
</message>
<message>
<source>{name} follows the circuit, so a frozen copy of it was inserted.</source>
<translation>{name} は回路に連動するため、固定したコピーを挿入しました。</translation>
</message>
<message>
<source>Duplicate {name}</source>
<translation>{name} の複製</translation>
</message>
<message>
<source>Delete {name}</source>
<translation>{name} の削除</translation>
</message>
<message>
<source>Move {name}</source>
<translation>{name} の移動</translation>
</message>
<message>
<source>Change {name}</source>
<translation>{name} の変更</translation>
</message>
<message>
<source>bypassed</source>
<translation>バイパス</translation>
</message>
<message>
<source>flipped</source>
<translation>左右反転</translation>
</message>
<message>
<source>inverted</source>
<translation>ディエンベッド</translation>
</message>
<message>
<source>limits the band</source>
<translation>帯域を制限</translation>
</message>
<message>
<source>Resistor</source>
<translation>抵抗</translation>
</message>
<message>
<source>Inductor</source>
<translation>インダクタ</translation>
</message>
<message>
<source>Capacitor</source>
<translation>キャパシタ</translation>
</message>
<message>
<source>Admittance</source>
<translation>アドミタンス</translation>
</message>
<message>
<source>Series RLC</source>
<translation>直列 RLC</translation>
</message>
<message>
<source>Parallel RLC</source>
<translation>並列 RLC</translation>
</message>
<message>
<source>Basic</source>
<translation>基本</translation>
</message>
<message>
<source>With their own ground</source>
<translation>グランド付き</translation>
</message>
<message>
<source>More lines</source>
<translation>その他の線路</translation>
</message>
<message>
<source>More parts</source>
<translation>その他の部品</translation>
</message>
<message>
<source>Limit</source>
<translation>限度</translation>
</message>
<message>
<source>From</source>
<translation>開始</translation>
</message>
<message>
<source>To</source>
<translation>終了</translation>
</message>
<message>
<source>Goal</source>
<translation>目標</translation>
</message>
<message>
<source>Goals</source>
<translation>目標</translation>
</message>
<message>
<source>Add goal</source>
<translation>目標を追加</translation>
</message>
<message>
<source>Change the goals</source>
<translation>目標の変更</translation>
</message>
<message>
<source>Type a formula…</source>
<translation>式を入力…</translation>
</message>
<message>
<source>Margin</source>
<translation>余裕</translation>
</message>
<message>
<source>The selected network has data for {band}.</source>
<translation>選択中の回路網のデータ範囲は {band} です。</translation>
</message>
<message>
<source>{name}  {entry}, redrawn for {reference}</source>
<translation>{name}  {entry}、{reference} 基準で表示</translation>
</message>
<message>
<source>With a second of itself</source>
<translation>同じものをもう 1 つ</translation>
</message>
<message>
<source>With {name}</source>
<translation>{name} と</translation>
</message>
<message>
<source>It needs an even number of ports</source>
<translation>ポート数が偶数である必要があります</translation>
</message>
<message>
<source>Freeze a copy to compare with</source>
<translation>比較用にコピーを固定</translation>
</message>
<message>
<source>This could not be shown. Undo the last change.</source>
<translation>表示できませんでした。直前の変更を元に戻してください。</translation>
</message>
<message>
<source>Working</source>
<translation>計算過程</translation>
</message>
<message>
<source>Show the working</source>
<translation>計算過程を表示</translation>
</message>
<message>
<source>Another network is selected now.</source>
<translation>今は別の回路網が選択されています。</translation>
</message>
<message>
<source>Inductors' Q</source>
<translation>インダクタのQ</translation>
</message>
<message>
<source>Capacitors' Q</source>
<translation>キャパシタのQ</translation>
</message>
<message>
<source>Change the Q</source>
<translation>Qの変更</translation>
</message>
<message>
<source>various</source>
<translation>混在</translation>
</message>
<message>
<source>Return loss {loss}</source>
<translation>リターンロス {loss}</translation>
</message>
<message>
<source>{impedance} at port {port}, with {load} on port {other}</source>
<translation>ポート {port} の {impedance}（ポート {other} は {load} で終端）</translation>
</message>
<message>
<source>{impedance} at port {port}, with the others in their references</source>
<translation>ポート {port} の {impedance}（他は基準インピーダンスで終端）</translation>
</message>
<message>
<source>{emf} behind {impedance}</source>
<translation>{emf}、内部インピーダンス {impedance}</translation>
</message>
<message>
<source>Series {series}    Parallel {parallel}</source>
<translation>直列 {series}    並列 {parallel}</translation>
</message>
<message>
<source>(a guess: the data turns {angle} or more between its points)</source>
<translation>(推定値: データ点の間で {angle} 以上回転しています)</translation>
</message>
<message>
<source>(interpolated)</source>
<translation>(補間値)</translation>
</message>
<message>
<source>No phase</source>
<translation>位相なし</translation>
</message>
<message>
<source>{ports}-port</source>
<translation>{ports} ポート</translation>
</message>
<message>
<source>With noise data</source>
<translation>雑音データあり</translation>
</message>
<message>
<source>To microstrip</source>
<translation>マイクロストリップに変換</translation>
</message>
<message>
<source>Solve for the width and length on a substrate</source>
<translation>基板上での幅と長さを求めます</translation>
</message>
<message>
<source>Of its losses, for their noise. Left empty, it is that of a circuit around it.</source>
<translation>損失の雑音を決める温度です。空欄なら、外側の回路の温度になります。</translation>
</message>
<message>
<source>Schematic</source>
<translation>回路図</translation>
</message>
<message>
<source>Drag blocks or files here, or double-click one in the palette.</source>
<translation>ブロックやファイルをここへドラッグするか、パレットでダブルクリックしてください。</translation>
</message>
<message>
<source>Radius</source>
<translation>半径</translation>
</message>
<message>
<source>Functions on each wire</source>
<translation>ワイヤあたりの基底関数</translation>
</message>
<message>
<source>Spacing</source>
<translation>間隔</translation>
</message>
<message>
<source>Geometry and currents</source>
<translation>形状と電流分布</translation>
</message>
<message>
<source>Z21 of dipoles 1 and 2 against spacing</source>
<translation>ダイポール 1・2 の間隔と Z21</translation>
</message>
<message>
<source>The wires run along z and are fed at their centres. The selected one is driven with 1 V, and the others are shorted.</source>
<translation>ワイヤは z 方向で、中央から給電します。選択したワイヤを 1 V で励振し、他は短絡します。</translation>
</message>
<message>
<source>Add dipole</source>
<translation>ダイポールを追加</translation>
</message>
<message>
<source>Remove</source>
<translation>削除</translation>
</message>
<message>
<source>This needs two dipoles, and a marker above 0 Hz.</source>
<translation>ダイポール2本と、0 Hz より高いマーカーが必要です。</translation>
</message>
<message>
<source>Rotate</source>
<translation>回転</translation>
</message>
<message>
<source>Mirror</source>
<translation>左右反転</translation>
</message>
<message>
<source>Duplicate</source>
<translation>複製</translation>
</message>
<message>
<source>Bypass</source>
<translation>バイパス</translation>
</message>
<message>
<source>Cut</source>
<translation>切り取り</translation>
</message>
<message>
<source>Copy</source>
<translation>コピー</translation>
</message>
<message>
<source>Paste</source>
<translation>貼り付け</translation>
</message>
<message>
<source>Delete</source>
<translation>削除</translation>
</message>
<message>
<source>Select all</source>
<translation>すべて選択</translation>
</message>
<message>
<source>Zoom in</source>
<translation>拡大</translation>
</message>
<message>
<source>Zoom out</source>
<translation>縮小</translation>
</message>
<message>
<source>Fit</source>
<translation>フィット</translation>
</message>
<message>
<source>End the wire on a pin or another wire. Escape gives up.</source>
<translation>ピンか別の配線の上で終えます。Esc で中止します。</translation>
</message>
<message>
<source>Type a value, or Enter and then a formula. The wheel tunes, and the arrow keys move it.</source>
<translation>値を入力（式は Enter の後）。ホイールで調整、矢印キーで移動します。</translation>
</message>
<message>
<source>Drag it, or move it with the arrow keys.</source>
<translation>ドラッグか矢印キーで移動します。</translation>
</message>
<message>
<source>Drag parts here. To wire, drag from a pin or press W. Wheel zooms, Ctrl+drag pans.</source>
<translation>部品をドラッグ。配線はピンからドラッグか W。ホイールで拡大、Ctrl+ドラッグで移動。</translation>
</message>
<message>
<source>shorted</source>
<translation>短絡</translation>
</message>
<message>
<source>Draw a wire</source>
<translation>配線を引く</translation>
</message>
<message>
<source>the selection</source>
<translation>選択範囲</translation>
</message>
<message>
<source>Undo</source>
<translation>元に戻す</translation>
</message>
<message>
<source>A pin or a wire has landed on another net, and joined it.</source>
<translation>ピンか配線が別のネットに重なり、つながりました。</translation>
</message>
<message>
<source>Rotate {name}</source>
<translation>{name} を回転</translation>
</message>
<message>
<source>Mirror {name}</source>
<translation>{name} を左右反転</translation>
</message>
<message>
<source>Each column is one run of the solver. The usual runs drive one port and short the rest. A table can be pasted.</source>
<translation>各列がソルバの1回の実行です。通常は1つのポートを励振し、残りを短絡します。表は貼り付けできます。</translation>
</message>
<message>
<source>Port voltages</source>
<translation>ポート電圧</translation>
</message>
<message>
<source>Currents into the ports</source>
<translation>ポートへの流入電流</translation>
</message>
<message>
<source>Run {number}</source>
<translation>実行 {number}</translation>
</message>
<message>
<source>Leave the block out</source>
<translation>このブロックを外します</translation>
</message>
<message>
<source>Flip</source>
<translation>左右反転</translation>
</message>
<message>
<source>Swap its two ports</source>
<translation>2 つのポートを入れ替えます</translation>
</message>
<message>
<source>Invert</source>
<translation>ディエンベッド</translation>
</message>
<message>
<source>De-embed: undo what the block does</source>
<translation>ディエンベッド：このブロックの作用を打ち消します</translation>
</message>
<message>
<source>{angle} at {frequency}</source>
<translation>{frequency} で {angle}</translation>
</message>
<message>
<source>Inspector</source>
<translation>インスペクタ</translation>
</message>
<message>
<source>Click a block to change it.</source>
<translation>ブロックをクリックすると変更できます。</translation>
</message>
<message>
<source>Match…</source>
<translation>整合…</translation>
</message>
<message>
<source>Duplicate the network</source>
<translation>回路網を複製</translation>
</message>
<message>
<source>Freeze</source>
<translation>固定</translation>
</message>
<message>
<source>Noise…</source>
<translation>雑音…</translation>
</message>
<message>
<source>Filter…</source>
<translation>フィルタ…</translation>
</message>
<message>
<source>A copy that can have branches and loops</source>
<translation>分岐やループを持てるコピー</translation>
</message>
<message>
<source>Copy as a drawing</source>
<translation>自由回路としてコピー</translation>
</message>
<message>
<source>Name</source>
<translation>名前</translation>
</message>
<message>
<source>Type a name.</source>
<translation>名前を入力してください。</translation>
</message>
<message>
<source>Rename {name}</source>
<translation>{name} の名前変更</translation>
</message>
<message>
<source>Labels of the same name are one net.</source>
<translation>同じ名前のラベルは 1 つのネットです。</translation>
</message>
<message>
<source>Form</source>
<translation>行列表現</translation>
</message>
<message>
<source>Port R</source>
<translation>ポートの R</translation>
</message>
<message>
<source>Sheet width</source>
<translation>シートの幅</translation>
</message>
<message>
<source>Port L</source>
<translation>ポートの L</translation>
</message>
<message>
<source>Sheet length</source>
<translation>シートの長さ</translation>
</message>
<message>
<source>Port C</source>
<translation>ポートの C</translation>
</message>
<message>
<source>Remove the ports' admittance</source>
<translation>ポートのアドミタンスを除く</translation>
</message>
<message>
<source>The simulator's matrix</source>
<translation>シミュレータの行列</translation>
</message>
<message>
<source>What a pasted (a, b) holds</source>
<translation>貼り付ける (a, b) の内容</translation>
</message>
<message>
<source>Paste a table of (re, im) entries, as HFSS shows it</source>
<translation>HFSS が表示する (re, im) 形式の表を貼り付ける</translation>
</message>
<message>
<source>Each port has Y0 = 1/R + jωC + 1/(jωL) = {y0}. Its sheet has Zs = Z0 w/ℓ = {zs} per square.</source>
<translation>各ポートは Y0 = 1/R + jωC + 1/(jωL) = {y0} です。シートの表面インピーダンスは Zs = Z0 w/ℓ = {zs}/□ です。</translation>
</message>
<message>
<source>Wavelength</source>
<translation>波長</translation>
</message>
<message>
<source>Typed</source>
<translation>直接入力</translation>
</message>
<message>
<source>TEM line</source>
<translation>TEM 線路</translation>
</message>
<message>
<source>Waveguide</source>
<translation>導波管</translation>
</message>
<message>
<source>|Γ| of the short</source>
<translation>短絡板の |Γ|</translation>
</message>
<message>
<source>Flip the sign of S21</source>
<translation>S21 の符号を反転</translation>
</message>
<message>
<source>λg</source>
<translation>λg</translation>
</message>
<message>
<source>Cut-off</source>
<translation>遮断周波数</translation>
</message>
<message>
<source>Readings</source>
<translation>測定値</translation>
</message>
<message>
<source>Noise, rms</source>
<translation>雑音（rms）</translation>
</message>
<message>
<source>What pasted and CSV columns hold; lengths are in mm</source>
<translation>貼り付けと CSV の列の内容（長さは mm）</translation>
</message>
<message>
<source>The two-port to measure</source>
<translation>測定する2ポート</translation>
</message>
<message>
<source>Fitted parameters</source>
<translation>フィットしたパラメータ</translation>
</message>
<message>
<source>Clear</source>
<translation>消去</translation>
</message>
<message>
<source>Files…</source>
<translation>ファイル…</translation>
</message>
<message>
<source>A CSV of readings, or a one-port file for each load</source>
<translation>測定値の CSV、または負荷ごとの1ポートのファイル</translation>
</message>
<message>
<source>Simulate a measurement</source>
<translation>測定をシミュレート</translation>
</message>
<message>
<source>A sample two-port</source>
<translation>見本の2ポート</translation>
</message>
<message>
<source>if reciprocal</source>
<translation>可逆の場合</translation>
</message>
<message>
<source>Standard error</source>
<translation>標準誤差</translation>
</message>
<message>
<source>Truth</source>
<translation>真値</translation>
</message>
<message>
<source>Use</source>
<translation>使用</translation>
</message>
<message>
<source>Position</source>
<translation>位置</translation>
</message>
<message>
<source>Load Γ</source>
<translation>負荷 Γ</translation>
</message>
<message>
<source>Input w</source>
<translation>入力 w</translation>
</message>
<message>
<source>Plain NEC-2</source>
<translation>標準の NEC-2</translation>
</message>
<message>
<source>Deck</source>
<translation>デッキ</translation>
</message>
<message>
<source>The cards that nec2c gets, with symbols, units and 4nec2's cards translated</source>
<translation>シンボル、単位、4nec2 独自のカードを変換した、nec2c に渡すカード</translation>
</message>
<message>
<source>Time limit</source>
<translation>制限時間</translation>
</message>
<message>
<source>Run nec2c</source>
<translation>nec2c を実行</translation>
</message>
<message>
<source>Save runs…</source>
<translation>デッキを保存…</translation>
</message>
<message>
<source>Save the deck that feeds each port in turn, to run it elsewhere</source>
<translation>他の環境で実行できるよう、各ポートに順に給電するデッキを保存する</translation>
</message>
<message>
<source>Running nec2c…</source>
<translation>nec2c を実行中…</translation>
</message>
<message>
<source>Click a segment to make it a port. A wire's centre is in blue.</source>
<translation>セグメントをクリックするとポートになります。青は導線の中央です。</translation>
</message>
<message>
<source>Each EX card marks a port, and nec2c runs once for each.</source>
<translation>EX カードがそれぞれポートになり、nec2c はポートごとに 1 回実行されます。</translation>
</message>
<message>
<source>For a band, change the FR card: FR 0 count 0 0 first step, in MHz.</source>
<translation>帯域で見るには FR カードを変えます: FR 0 点数 0 0 開始 刻み (MHz)。</translation>
</message>
<message>
<source>Wires and segments</source>
<translation>導線とセグメント</translation>
</message>
<message>
<source>The deck's wires appear here.</source>
<translation>デッキの導線がここに表示されます。</translation>
</message>
<message>
<source>Wire {number}</source>
<translation>導線 {number}</translation>
</message>
<message>
<source>Tag {tag}, segment {number}, at ({place})</source>
<translation>タグ {tag}、セグメント {number}、位置 ({place})</translation>
</message>
<message>
<source>Value or formula</source>
<translation>値または式</translation>
</message>
<message>
<source>Symbols</source>
<translation>シンボル</translation>
</message>
<message>
<source>Formula</source>
<translation>式</translation>
</message>
<message>
<source>Subcircuit</source>
<translation>サブサーキット</translation>
</message>
<message>
<source>Use in a new circuit</source>
<translation>新しい回路で使う</translation>
</message>
<message>
<source>Use in a new drawing</source>
<translation>新しい自由回路で使う</translation>
</message>
<message>
<source>A circuit uses {name}, so this subcircuit is a network of its own.</source>
<translation>{name} は回路で使われているので、このサブサーキットは別の回路網になります。</translation>
</message>
<message>
<source>Each pin is a port against ground: {pins}</source>
<translation>各ピンはグランドに対するポートです: {pins}</translation>
</message>
<message>
<source>The project holds what it includes: {names}</source>
<translation>取り込むファイルはプロジェクトに含まれています: {names}</translation>
</message>
<message>
<source>A .param that is a plain number can be tuned here.</source>
<translation>数値だけの .param はここで調整できます。</translation>
</message>
<message>
<source>Blocks</source>
<translation>ブロック</translation>
</message>
<message>
<source>{name}: drag it to the schematic, or double-click.</source>
<translation>{name}：回路図へドラッグするか、ダブルクリックしてください。</translation>
</message>
<message>
<source>Select the source</source>
<translation>元の回路網を選択</translation>
</message>
<message>
<source>Change the step…</source>
<translation>操作を変更…</translation>
</message>
<message>
<source>Offset</source>
<translation>オフセット</translation>
</message>
<message>
<source>Widths</source>
<translation>幅の定義</translation>
</message>
<message>
<source>Effective; the height is d</source>
<translation>実効幅（高さは d）</translation>
</message>
<message>
<source>Physical; the height is b</source>
<translation>実際の幅（高さは b）</translation>
</message>
<message>
<source>Modes</source>
<translation>モード</translation>
</message>
<message>
<source>Automatic</source>
<translation>自動</translation>
</message>
<message>
<source>Fixed</source>
<translation>固定</translation>
</message>
<message>
<source>P and Q apart</source>
<translation>P と Q を別々に</translation>
</message>
<message>
<source>Tolerance in S</source>
<translation>S の許容誤差</translation>
</message>
<message>
<source>Q, widest</source>
<translation>Q（最も広い区間）</translation>
</message>
<message>
<source>P, narrowest</source>
<translation>P（最も狭い開口）</translation>
</message>
<message>
<source>Sections</source>
<translation>区間数</translation>
</message>
<message>
<source>Add section</source>
<translation>区間を追加</translation>
</message>
<message>
<source>Plan view</source>
<translation>平面図</translation>
</message>
<message>
<source>Drag an edge for the width, a square for the length, or a section to move it sideways.</source>
<translation>縁をドラッグすると幅、四角で長さ、区間そのもので横位置が変わります。</translation>
</message>
<message>
<source>Join</source>
<translation>連結</translation>
</message>
<message>
<source>Join it end to end</source>
<translation>端と端を連結</translation>
</message>
<message>
<source>Read with settings…</source>
<translation>設定して読み込む…</translation>
</message>
<message>
<source>Reload on change</source>
<translation>変更時に再読込</translation>
</message>
<message>
<source>Read the file again whenever it changes on disk</source>
<translation>ディスク上のファイルが変わるたびに読み直します</translation>
</message>
<message>
<source>Dataset</source>
<translation>データセット</translation>
</message>
<message>
<source>Overlay the file's other datasets as a family of curves</source>
<translation>ファイルのほかのデータセットを曲線群として重ねる</translation>
</message>
<message>
<source>Choose a dataset of {name}</source>
<translation>{name} のデータセットを選択</translation>
</message>
<message>
<source>Show all {count}</source>
<translation>{count} 個すべて表示</translation>
</message>
<message>
<source>Show {most} of {count}</source>
<translation>{count} 個中 {most} 個を表示</translation>
</message>
<message>
<source>Other forms…</source>
<translation>他の形式…</translation>
</message>
<message>
<source>It is the same at every frequency. The Matrix tab sets its ports and reference.</source>
<translation>どの周波数でも同じ値です。ポート数と基準インピーダンスは「行列」タブで設定します。</translation>
</message>
<message>
<source>Writing…</source>
<translation>書き込み中…</translation>
</message>
<message>
<source>Export traces as CSV…</source>
<translation>トレースを CSV に書き出す…</translation>
</message>
<message>
<source>Export traces</source>
<translation>トレースの書き出し</translation>
</message>
<message>
<source>Fit the view</source>
<translation>全体を表示</translation>
</message>
<message>
<source>λ toward load →</source>
<translation>負荷側へ λ →</translation>
</message>
<message>
<source>λ toward generator →</source>
<translation>電源側へ λ →</translation>
</message>
<message>
<source>Something went wrong inside Portwise ({error}). Your work is still open. Details are in {log}.</source>
<translation>Portwise の内部で問題が起きました（{error}）。作業内容は開いたままです。詳細は {log} にあります。</translation>
</message>
<message>
<source>{name} could not be saved.</source>
<translation>{name} を保存できませんでした。</translation>
</message>
<message>
<source>Panels</source>
<translation>パネル</translation>
</message>
<message>
<source>Close the tool</source>
<translation>ツールを閉じる</translation>
</message>
<message>
<source>Touchstone 1</source>
<translation>Touchstone 1</translation>
</message>
<message>
<source>Touchstone 2</source>
<translation>Touchstone 2</translation>
</message>
<message>
<source>CSV table</source>
<translation>CSV の表</translation>
</message>
<message>
<source>Tick the box above; the circuit stays the same.</source>
<translation>上のボックスをオンにしてください。回路そのものは変わりません。</translation>
</message>
<message>
<source>Export {name}</source>
<translation>{name} の書き出し</translation>
</message>
<message>
<source>File type</source>
<translation>ファイルの種類</translation>
</message>
<message>
<source>Parameter</source>
<translation>パラメータ</translation>
</message>
<message>
<source>S</source>
<translation>S</translation>
</message>
<message>
<source>Numbers</source>
<translation>数値の形式</translation>
</message>
<message>
<source>Renormalise every port</source>
<translation>全ポートを再正規化</translation>
</message>
<message>
<source>New reference</source>
<translation>新しい基準</translation>
</message>
<message>
<source>Export…</source>
<translation>書き出し…</translation>
</message>
<message>
<source>Cancel</source>
<translation>キャンセル</translation>
</message>
<message>
<source>Its noise parameters are written too.</source>
<translation>雑音パラメータも書き出します。</translation>
</message>
<message>
<source>Version 2 is proposed for Y, because scikit-rf misreads Y in a file of version 1.</source>
<translation>scikit-rf はバージョン 1 のファイルの Y を誤って読み込むため、Y にはバージョン 2 を推奨します。</translation>
</message>
<message>
<source>The export was cancelled.</source>
<translation>書き出しを中止しました。</translation>
</message>
<message>
<source>Exported to {path}.</source>
<translation>{path} に書き出しました。</translation>
</message>
<message>
<source>Lesson</source>
<translation>解説</translation>
</message>
<message>
<source>Title</source>
<translation>題名</translation>
</message>
<message>
<source>What the class should do and look at.</source>
<translation>受講者にしてほしいこと、見てほしいところ。</translation>
</message>
<message>
<source>It is saved with the project, and shown above the window when that opens.</source>
<translation>プロジェクトと一緒に保存され、開いたときにウィンドウの上部に表示されます。</translation>
</message>
<message>
<source>Close</source>
<translation>閉じる</translation>
</message>
<message>
<source>Change the lesson</source>
<translation>解説の変更</translation>
</message>
<message>
<source>Portwise manual</source>
<translation>Portwise マニュアル（英語）</translation>
</message>
<message>
<source>Contents</source>
<translation>目次</translation>
</message>
<message>
<source>Manual</source>
<translation>マニュアル</translation>
</message>
<message>
<source>Portwise {version}, a calculator for RF and microwave networks. MIT licence.

It is built on Qt and PySide6 (LGPL 3), pyqtgraph, NumPy, SciPy, scikit-rf, msgspec and fastnumbers. A bundle lists their licences in THIRD-PARTY-NOTICES.txt.</source>
<translation>Portwise {version}：高周波・マイクロ波回路網の計算ツール。MIT ライセンス。

Qt と PySide6（LGPL 3）、pyqtgraph、NumPy、SciPy、scikit-rf、msgspec、fastnumbers を使用しています。配布版では各ライセンスを THIRD-PARTY-NOTICES.txt に記載しています。</translation>
</message>
<message>
<source>About Portwise</source>
<translation>Portwise について</translation>
</message>
<message>
<source>Preferences</source>
<translation>設定</translation>
</message>
<message>
<source>The nec2c program</source>
<translation>nec2c のプログラム</translation>
</message>
<message>
<source>Found on PATH</source>
<translation>PATH から探す</translation>
</message>
<message>
<source>Choose…</source>
<translation>選択…</translation>
</message>
<message>
<source>The theme and the language are in the View menu.</source>
<translation>テーマと言語は「表示」メニューにあります。</translation>
</message>
<message>
<source>As the file says</source>
<translation>ファイルのとおり</translation>
</message>
<message>
<source>Frequency unit</source>
<translation>周波数の単位</translation>
</message>
<message>
<source>Reference (0: the file's)</source>
<translation>基準（0：ファイルの値）</translation>
</message>
<message>
<source>Z, Y, H and G are</source>
<translation>Z、Y、H、G の値</translation>
</message>
<message>
<source>Normalised to R</source>
<translation>R で正規化</translation>
</message>
<message>
<source>In ohms and siemens</source>
<translation>Ω と S のまま</translation>
</message>
<message>
<source>Dataset (0: the first)</source>
<translation>データセット (0: 最初)</translation>
</message>
<message>
<source>Ports (0: the file's)</source>
<translation>ポート数（0：ファイルの値）</translation>
</message>
<message>
<source>Two-port order</source>
<translation>2ポートの並び順</translation>
</message>
<message>
<source>The two ports are alike (a symmetric pair)</source>
<translation>2つのポートは同等（対称な対）</translation>
</message>
<message>
<source>Read {name}</source>
<translation>{name} の読み込み</translation>
</message>
<message>
<source>Further ports, as segment numbers over the whole structure</source>
<translation>追加のポート（構造全体での通しセグメント番号）</translation>
</message>
<message>
<source>Read</source>
<translation>読み込む</translation>
</message>
<message>
<source>The file's first lines</source>
<translation>ファイルの先頭</translation>
</message>
<message>
<source>Holds</source>
<translation>内容</translation>
</message>
<message>
<source>What column {number} holds</source>
<translation>{number} 列目の内容</translation>
</message>
<message>
<source>unused</source>
<translation>使わない</translation>
</message>
<message>
<source>{ports}-port, {band}. Points: {points}. The first {entry} is {value}.</source>
<translation>{ports} ポート、{band}。点数: {points}。最初の {entry} は {value} です。</translation>
</message>
<message>
<source>Reload {name}</source>
<translation>{name} を再読込</translation>
</message>
<message>
<source>It is no longer a network's data.</source>
<translation>回路網のデータではなくなっています。</translation>
</message>
<message>
<source>{name} has changed but can't be read, so its earlier data is shown. {cause}</source>
<translation>{name} は変更されましたが読み込めないため、以前のデータを表示しています。{cause}</translation>
</message>
<message>
<source>Open {name}</source>
<translation>{name} を開く</translation>
</message>
<message>
<source>{name} is already open, and hasn't changed.</source>
<translation>{name} はすでに開いており、変更もありません。</translation>
</message>
<message>
<source>Open the deck that would</source>
<translation>必要なデッキを開く</translation>
</message>
<message>
<source>Save the changes to this project?</source>
<translation>このプロジェクトの変更を保存しますか？</translation>
</message>
<message>
<source>Untitled</source>
<translation>無題</translation>
</message>
<message>
<source>Save project</source>
<translation>プロジェクトの保存</translation>
</message>
<message>
<source>Portwise project</source>
<translation>Portwise プロジェクト</translation>
</message>
<message>
<source>&amp;File</source>
<translation>ファイル(&amp;F)</translation>
</message>
<message>
<source>&amp;Edit</source>
<translation>編集(&amp;E)</translation>
</message>
<message>
<source>&amp;New</source>
<translation>新規(&amp;N)</translation>
</message>
<message>
<source>&amp;Insert</source>
<translation>挿入(&amp;I)</translation>
</message>
<message>
<source>&amp;Tools</source>
<translation>ツール(&amp;T)</translation>
</message>
<message>
<source>&amp;View</source>
<translation>表示(&amp;V)</translation>
</message>
<message>
<source>&amp;Help</source>
<translation>ヘルプ(&amp;H)</translation>
</message>
<message>
<source>New project</source>
<translation>新しいプロジェクト</translation>
</message>
<message>
<source>Open…</source>
<translation>開く…</translation>
</message>
<message>
<source>Open recent</source>
<translation>最近使ったファイル</translation>
</message>
<message>
<source>Examples</source>
<translation>例題</translation>
</message>
<message>
<source>Save</source>
<translation>保存</translation>
</message>
<message>
<source>Save as…</source>
<translation>名前を付けて保存…</translation>
</message>
<message>
<source>Lesson…</source>
<translation>解説…</translation>
</message>
<message>
<source>Reload the selected file</source>
<translation>選択中のファイルを再読み込み</translation>
</message>
<message>
<source>Read it with other settings…</source>
<translation>設定を変えて読み直す…</translation>
</message>
<message>
<source>Export the selected network…</source>
<translation>選択中の回路網を書き出す…</translation>
</message>
<message>
<source>Export picture</source>
<translation>画像の書き出し</translation>
</message>
<message>
<source>Copy picture</source>
<translation>画像をコピー</translation>
</message>
<message>
<source>Quit</source>
<translation>終了</translation>
</message>
<message>
<source>Preferences…</source>
<translation>設定…</translation>
</message>
<message>
<source>Duplicate block</source>
<translation>ブロックを複製</translation>
</message>
<message>
<source>Invert (de-embed)</source>
<translation>ディエンベッド</translation>
</message>
<message>
<source>Move left</source>
<translation>左へ移動</translation>
</message>
<message>
<source>Move right</source>
<translation>右へ移動</translation>
</message>
<message>
<source>Delete block</source>
<translation>ブロックを削除</translation>
</message>
<message>
<source>From a file…</source>
<translation>ファイルから…</translation>
</message>
<message>
<source>From a copied deck or netlist</source>
<translation>コピーしたデッキやネットリストから</translation>
</message>
<message>
<source>From the selected network</source>
<translation>選択中の回路網から</translation>
</message>
<message>
<source>A duplicate</source>
<translation>複製</translation>
</message>
<message>
<source>A circuit around it</source>
<translation>これを含む回路</translation>
</message>
<message>
<source>A drawing around it</source>
<translation>これを含む自由回路</translation>
</message>
<message>
<source>A match for it…</source>
<translation>整合回路…</translation>
</message>
<message>
<source>With other port impedances…</source>
<translation>ポートインピーダンスを変更…</translation>
</message>
<message>
<source>With ports picked, or in mixed mode…</source>
<translation>ポートの選択・ミックスドモード…</translation>
</message>
<message>
<source>With its planes moved…</source>
<translation>基準面を移動…</translation>
</message>
<message>
<source>Editor</source>
<translation>エディター</translation>
</message>
<message>
<source>Enlarge the view, or shrink it again</source>
<translation>表示を拡大 / 元に戻す</translation>
</message>
<message>
<source>As the system</source>
<translation>システムに合わせる</translation>
</message>
<message>
<source>Theme</source>
<translation>テーマ</translation>
</message>
<message>
<source>Light</source>
<translation>ライト</translation>
</message>
<message>
<source>Dark</source>
<translation>ダーク</translation>
</message>
<message>
<source>Language</source>
<translation>言語</translation>
</message>
<message>
<source>Reset layout</source>
<translation>レイアウトをリセット</translation>
</message>
<message>
<source>Networks</source>
<translation>回路網</translation>
</message>
<message>
<source>New…</source>
<translation>新規…</translation>
</message>
<message>
<source>Add a network</source>
<translation>回路網を追加</translation>
</message>
<message>
<source>Use the network in</source>
<translation>この回路網を使う先</translation>
</message>
<message>
<source>Rename the network</source>
<translation>回路網の名前を変更</translation>
</message>
<message>
<source>Delete the network</source>
<translation>回路網を削除</translation>
</message>
<message>
<source>A new circuit</source>
<translation>新しい回路</translation>
</message>
<message>
<source>A new drawing</source>
<translation>新しい自由回路</translation>
</message>
<message>
<source>Tick it to overlay it on the plots.</source>
<translation>チェックするとグラフに重ねて表示します。</translation>
</message>
<message>
<source>Smith</source>
<translation>スミス</translation>
</message>
<message>
<source>Deschamps</source>
<translation>デシャン</translation>
</message>
<message>
<source>Time domain</source>
<translation>時間領域</translation>
</message>
<message>
<source>Waves</source>
<translation>波動</translation>
</message>
<message>
<source>Construction</source>
<translation>作図</translation>
</message>
<message>
<source>Antenna</source>
<translation>アンテナ</translation>
</message>
<message>
<source>Match</source>
<translation>整合</translation>
</message>
<message>
<source>Optimise and tolerances</source>
<translation>最適化と許容差</translation>
</message>
<message>
<source>Amplifier</source>
<translation>増幅器</translation>
</message>
<message>
<source>Noise by part</source>
<translation>部品ごとの雑音</translation>
</message>
<message>
<source>Loads and power</source>
<translation>負荷と電力</translation>
</message>
<message>
<source>Ports: terminate, reorder, mixed mode</source>
<translation>ポート：終端・並べ替え・ミックスドモード</translation>
</message>
<message>
<source>Reference planes</source>
<translation>基準面</translation>
</message>
<message>
<source>Autosave failed: {cause}. Save your work.</source>
<translation>自動保存に失敗しました：{cause}。作業内容を保存してください。</translation>
</message>
<message>
<source>Portwise didn't close properly, and there is unsaved work on {name}.</source>
<translation>Portwise は正常に終了しませんでした。{name} に未保存の作業があります。</translation>
</message>
<message>
<source>Portwise didn't close properly, and there is unsaved work.</source>
<translation>Portwise が正常に終了せず、未保存の作業内容があります。</translation>
</message>
<message>
<source>Recover</source>
<translation>復元</translation>
</message>
<message>
<source>Discard</source>
<translation>破棄</translation>
</message>
<message>
<source>Saving…</source>
<translation>保存中…</translation>
</message>
<message>
<source>Saving {name} was cancelled. Any file of that name is unchanged.</source>
<translation>{name} の保存を中止しました。同名の既存ファイルは変更されていません。</translation>
</message>
<message>
<source>Start</source>
<translation>開始</translation>
</message>
<message>
<source>Stop</source>
<translation>終了</translation>
</message>
<message>
<source>Spacing of the sweep</source>
<translation>掃引の間隔</translation>
</message>
<message>
<source>points</source>
<translation>点</translation>
</message>
<message>
<source>Frequencies</source>
<translation>周波数</translation>
</message>
<message>
<source>Change the sweep</source>
<translation>掃引の変更</translation>
</message>
<message>
<source>The data's own</source>
<translation>データのまま</translation>
</message>
<message>
<source>Linear</source>
<translation>線形</translation>
</message>
<message>
<source>Logarithmic</source>
<translation>対数</translation>
</message>
<message>
<source>As in {name}</source>
<translation>{name} と同じ</translation>
</message>
<message>
<source>It follows a formula. Tune the variables in that.</source>
<translation>式に従う値です。式の中の変数を調整してください。</translation>
</message>
<message>
<source>Delete the variable</source>
<translation>変数を削除</translation>
</message>
<message>
<source>{name} slider</source>
<translation>{name} のスライダ</translation>
</message>
<message>
<source>Add</source>
<translation>追加</translation>
</message>
<message>
<source>Add a variable</source>
<translation>変数を追加</translation>
</message>
<message>
<source>A field can hold a formula such as 2*L0. Type L0 = 30 mm in a field to define one.</source>
<translation>入力欄には 2*L0 のような式を書けます。入力欄に L0 = 30 mm と入力すると変数を定義できます。</translation>
</message>
<message>
<source>Variables</source>
<translation>変数</translation>
</message>
<message>
<source>Reading…</source>
<translation>読み込み中…</translation>
</message>
<message>
<source>Read on…</source>
<translation>続きを読む…</translation>
</message>
<message>
<source>{name} has changed on disk.</source>
<translation>{name} がディスク上で変更されました。</translation>
</message>
<message>
<source>Reload</source>
<translation>再読み込み</translation>
</message>
<message>
<source>Give this view the room of the editor and the other view</source>
<translation>エディタともう一方のビューの領域をこのビューに使います</translation>
</message>
<message>
<source>Enlarge</source>
<translation>拡大</translation>
</message>
<message>
<source>It was cancelled. Choose it again to start anew.</source>
<translation>計算を中止しました。選び直すと再計算します。</translation>
</message>
<message>
<source>Typing</source>
<translation>入力</translation>
</message>
<message>
<source>To make one, type {name} = and its value.</source>
<translation>作るには、{name} = に続けて値を入力してください。</translation>
</message>
<message>
<source>It could not be computed. Undo the last change.</source>
<translation>計算できませんでした。直前の変更を元に戻してください。</translation>
</message>
<message>
<source>Change the markers</source>
<translation>マーカーを変更</translation>
</message>
<message>
<source>Change the plots</source>
<translation>グラフを変更</translation>
</message>
<message>
<source>There is no network. Drop a file here, or choose one from the New menu.</source>
<translation>回路網がありません。ファイルをドロップするか、「新規」メニューから選んでください。</translation>
</message>
<message>
<source>Computing was cancelled.</source>
<translation>計算を中止しました。</translation>
</message>
<message>
<source>Compute again</source>
<translation>もう一度計算</translation>
</message>
<message>
<source>Lossless: for any load, one source matches both ports, with a gain of {gain}.</source>
<translation>無損失: どの負荷に対しても両ポートを整合する信号源があり、利得は {gain} です。</translation>
</message>
<message>
<source>Unconditionally stable. Maximum available gain: {gain}.</source>
<translation>無条件安定です。最大有能電力利得：{gain}。</translation>
</message>
<message>
<source>On the edge of stability. The gain nears {gain} only as the terminations near total reflection.</source>
<translation>安定の限界です。終端が全反射に近づくときにのみ、利得は {gain} に近づきます。</translation>
</message>
<message>
<source>Not unconditionally stable, so it has no conjugate match. Maximum stable gain: {gain}.</source>
<translation>無条件安定ではないため、共役整合はできません。最大安定利得：{gain}。</translation>
</message>
<message>
<source>Plane</source>
<translation>平面</translation>
</message>
<message>
<source>Source plane</source>
<translation>信号源平面</translation>
</message>
<message>
<source>Load plane</source>
<translation>負荷平面</translation>
</message>
<message>
<source>Stability against frequency</source>
<translation>安定性の周波数特性</translation>
</message>
<message>
<source>Add the matched network</source>
<translation>整合した回路網を追加</translation>
</message>
<message>
<source>A new circuit, with L sections for the simultaneous conjugate match</source>
<translation>同時共役整合のL形回路を付けた新しい回路</translation>
</message>
<message>
<source>Select a two-port: a transistor's file, or a circuit that ends in port 2.</source>
<translation>2ポートを選んでください（トランジスタのファイル、またはポート 2 で終わる回路）。</translation>
</message>
<message>
<source>The circles need a real reference. Renormalise to see them.</source>
<translation>円の表示には実数の基準インピーダンスが必要です。再正規化してください。</translation>
</message>
<message>
<source>Simultaneous conjugate match: source {source}, load {load}.</source>
<translation>同時共役整合：信号源 {source}、負荷 {load}。</translation>
</message>
<message>
<source>It has no noise data.</source>
<translation>雑音データはありません。</translation>
</message>
<message>
<source>Add as a new filter</source>
<translation>新しいフィルタとして追加</translation>
</message>
<message>
<source>Optimise…</source>
<translation>最適化…</translation>
</message>
<message>
<source>Change a setting, or add the filter as it stands.</source>
<translation>設定を変えるか、このままフィルタを追加してください。</translation>
</message>
<message>
<source>{name} has been edited, so a change here makes a new filter.</source>
<translation>{name} は編集済みのため、ここで変更すると新しいフィルタができます。</translation>
</message>
<message>
<source>{name}: order {order}</source>
<translation>{name}: {order}次</translation>
</message>
<message>
<source>{reason} The circuit is unchanged.</source>
<translation>{reason}回路は変更していません。</translation>
</message>
<message>
<source>The sources and loads on the network</source>
<translation>回路網につないだ電源と負荷</translation>
</message>
<message>
<source>Connected</source>
<translation>接続</translation>
</message>
<message>
<source>Source</source>
<translation>電源</translation>
</message>
<message>
<source>Load</source>
<translation>負荷</translation>
</message>
<message>
<source>Open circuit</source>
<translation>開放</translation>
</message>
<message>
<source>Short circuit</source>
<translation>短絡</translation>
</message>
<message>
<source>EMF, peak</source>
<translation>起電力（波高値）</translation>
</message>
<message>
<source>Power</source>
<translation>電力</translation>
</message>
<message>
<source>Sources and loads</source>
<translation>電源と負荷</translation>
</message>
<message>
<source>Port voltages, currents and powers</source>
<translation>ポートの電圧、電流、電力</translation>
</message>
<message>
<source>With these sources and loads:</source>
<translation>この電源と負荷をつなぐと：</translation>
</message>
<message>
<source>Currents and powers count into the network. Click a fed port to see it on the Smith chart.</source>
<translation>電流と電力は回路網に入る向きが正です。給電ポートをクリックするとスミスチャートに表示します。</translation>
</message>
<message>
<source>For the matrix that is left when a port is terminated, use Tools &gt; Ports.</source>
<translation>ポートを終端した後の行列は「ツール &gt; ポート」で求めます。</translation>
</message>
<message>
<source>Change a source or load</source>
<translation>電源または負荷の変更</translation>
</message>
<message>
<source>Γin at port {port}, with these loads</source>
<translation>この負荷でのポート {port} の Γin</translation>
</message>
<message>
<source>Port {port}</source>
<translation>ポート {port}</translation>
</message>
<message>
<source>There is no steady state: these terminations make the network resonate or short a source.</source>
<translation>定常状態がありません。この終端では回路網が共振するか、電源が短絡されます。</translation>
</message>
<message>
<source>Input: {power}</source>
<translation>入力：{power}</translation>
</message>
<message>
<source>In the load on port {port}: {power}</source>
<translation>ポート {port} の負荷：{power}</translation>
</message>
<message>
<source>Remainder, radiated or lost in the network: {power}</source>
<translation>残り（放射または回路網内の損失）：{power}</translation>
</message>
<message>
<source>Efficiency as an antenna (remainder over input): {share}</source>
<translation>アンテナとしての効率（残り／入力）：{share}</translation>
</message>
<message>
<source>Leave as it is</source>
<translation>そのまま</translation>
</message>
<message>
<source>Most gain (conjugate)</source>
<translation>最大利得（共役）</translation>
</message>
<message>
<source>Least noise (Γopt)</source>
<translation>最小雑音（Γopt）</translation>
</message>
<message>
<source>A point on the chart</source>
<translation>チャート上の点</translation>
</message>
<message>
<source>Input</source>
<translation>入力</translation>
</message>
<message>
<source>Output</source>
<translation>出力</translation>
</message>
<message>
<source>Source impedance</source>
<translation>信号源インピーダンス</translation>
</message>
<message>
<source>Click the Smith chart. Hovering there reads the gain and noise.</source>
<translation>スミスチャートをクリックしてください。ポインタを重ねると利得と雑音が読めます。</translation>
</message>
<message>
<source>As the load: </source>
<translation>負荷にすると: </translation>
</message>
<message>
<source>As the source: </source>
<translation>信号源にすると: </translation>
</message>
<message>
<source>it may oscillate</source>
<translation>発振のおそれ</translation>
</message>
<message>
<source>stable</source>
<translation>安定</translation>
</message>
<message>
<source>Preview</source>
<translation>プレビュー</translation>
</message>
<message>
<source>In: </source>
<translation>入力: </translation>
</message>
<message>
<source>Out: </source>
<translation>出力: </translation>
</message>
<message>
<source>Gain {gain}</source>
<translation>利得 {gain}</translation>
</message>
<message>
<source>Its losses leave a return loss of {level}.</source>
<translation>損失のため、リターンロスは {level} です。</translation>
</message>
<message>
<source>The return loss at the marker itself is below {level} dB.</source>
<translation>マーカー周波数でのリターンロスが {level} dB 未満です。</translation>
</message>
<message>
<source>not reached</source>
<translation>未達</translation>
</message>
<message>
<source>The power that the new parts turn into heat</source>
<translation>追加する素子で熱になる電力</translation>
</message>
<message>
<source>Worst RL</source>
<translation>最悪RL</translation>
</message>
<message>
<source>{level} dB band</source>
<translation>{level} dB 帯域</translation>
</message>
<message>
<source>Node Q</source>
<translation>ノードQ</translation>
</message>
<message>
<source>Line Z0</source>
<translation>線路の Z0</translation>
</message>
<message>
<source>Stub spacing</source>
<translation>スタブ間隔</translation>
</message>
<message>
<source>From the load</source>
<translation>負荷から</translation>
</message>
<message>
<source>{ohms} in series with the input</source>
<translation>入力に直列に {ohms}</translation>
</message>
<message>
<source>{ohms} across the input</source>
<translation>入力に並列に {ohms}</translation>
</message>
<message>
<source>{ohms} in series with the output</source>
<translation>出力に直列に {ohms}</translation>
</message>
<message>
<source>{ohms} across the output</source>
<translation>出力に並列に {ohms}</translation>
</message>
<message>
<source>Resistors that make it stable over its whole band, with their costs at the marker</source>
<translation>全帯域で安定にする抵抗と、マーカー周波数での代償</translation>
</message>
<message>
<source>Stabilise</source>
<translation>安定化</translation>
</message>
<message>
<source>Not unconditionally stable within {band}.</source>
<translation>{band} に無条件安定でない周波数があります。</translation>
</message>
<message>
<source>No one resistor mends that.</source>
<translation>抵抗1本では直せません。</translation>
</message>
<message>
<source>It is now unconditionally stable throughout its sweep.</source>
<translation>掃引範囲の全体で無条件安定になりました。</translation>
</message>
<message>
<source>Ladders for a band</source>
<translation>帯域用のはしご形</translation>
</message>
<message>
<source>Searching…</source>
<translation>探索中…</translation>
</message>
<message>
<source>All kinds</source>
<translation>すべての種類</translation>
</message>
<message>
<source>Kind of network</source>
<translation>整合回路の種類</translation>
</message>
<message>
<source>What to match</source>
<translation>整合の対象</translation>
</message>
<message>
<source>Solutions</source>
<translation>解</translation>
</message>
<message>
<source>Insert</source>
<translation>挿入</translation>
</message>
<message>
<source>Put these parts into the selected circuit</source>
<translation>これらの部品を選択中の回路に挿入します</translation>
</message>
<message>
<source>Add as a new circuit</source>
<translation>新しい回路として追加</translation>
</message>
<message>
<source>Another match for its load</source>
<translation>この負荷に別の整合</translation>
</message>
<message>
<source>This circuit stays on the charts, to compare with</source>
<translation>この回路は比較のためチャートに残ります</translation>
</message>
<message>
<source>Plot gain, NF and μ</source>
<translation>利得、NF、μを表示</translation>
</message>
<message>
<source>Search again</source>
<translation>もう一度探索</translation>
</message>
<message>
<source>Add around the blocks</source>
<translation>ブロックの外側に追加</translation>
</message>
<message>
<source>Add in front of the blocks</source>
<translation>ブロックの前に追加</translation>
</message>
<message>
<source>Replace the blocks</source>
<translation>ブロックを置き換える</translation>
</message>
<message>
<source>Parts, from the source</source>
<translation>素子（信号源側から）</translation>
</message>
<message>
<source>The search was cancelled.</source>
<translation>探索を中止しました。</translation>
</message>
<message>
<source>The best ladders of two to four parts for {name}.</source>
<translation>{name} に最適な2～4素子のはしご形回路です。</translation>
</message>
<message>
<source>From a source of {source} to {name}, which is {load} at {frequency}.</source>
<translation>{source} の信号源から {name}（{frequency} で {load}）へ。</translation>
</message>
<message>
<source>a source of {z}</source>
<translation>信号源 {z}</translation>
</message>
<message>
<source>a load of {z}</source>
<translation>負荷 {z}</translation>
</message>
<message>
<source>At {frequency}, {name} is to see {ends}.</source>
<translation>{frequency} で {name} に {ends} を見せます。</translation>
</message>
<message>
<source> and </source>
<translation> と</translation>
</message>
<message>
<source>The working is shown for one port's conjugate match, with lossless parts.</source>
<translation>計算過程は、無損失素子による1ポートの共役整合について表示します。</translation>
</message>
<message>
<source>Insert a matching network</source>
<translation>整合回路の挿入</translation>
</message>
<message>
<source>At {frequency}, from a source of {source}:</source>
<translation>{frequency}、信号源 {source} のとき:</translation>
</message>
<message>
<source>Temperature of its losses</source>
<translation>損失の温度</translation>
</message>
<message>
<source>Plot gain and noise</source>
<translation>利得と雑音をプロット</translation>
</message>
<message>
<source>unknown</source>
<translation>不明</translation>
</message>
<message>
<source>With noise data or a temperature of their own: {names}</source>
<translation>独自の雑音データか温度を持つもの: {names}</translation>
</message>
<message>
<source>A noise figure is of a two-port. Tools &gt; Ports picks two, and ends the others.</source>
<translation>雑音指数は 2 ポートの量です。「ツール &gt; ポート」で 2 つを選び、残りを終端してください。</translation>
</message>
<message>
<source>A circuit's noisy parts are listed here.</source>
<translation>回路の雑音を出す部品がここに並びます。</translation>
</message>
<message>
<source>Adds</source>
<translation>寄与</translation>
</message>
<message>
<source>Share</source>
<translation>割合</translation>
</message>
<message>
<source>Vary</source>
<translation>可変</translation>
</message>
<message>
<source>Lowest</source>
<translation>下限</translation>
</message>
<message>
<source>Highest</source>
<translation>上限</translation>
</message>
<message>
<source>Trials</source>
<translation>試行回数</translation>
</message>
<message>
<source>Parameters</source>
<translation>パラメータ</translation>
</message>
<message>
<source>A circuit's values, and the variables that a network follows, appear here.</source>
<translation>回路の値と、回路網が従う変数がここに並びます。</translation>
</message>
<message>
<source>Optimiser</source>
<translation>最適化手法</translation>
</message>
<message>
<source>Local</source>
<translation>局所</translation>
</message>
<message>
<source>Global</source>
<translation>大域</translation>
</message>
<message>
<source>Series of preferred values</source>
<translation>標準数列</translation>
</message>
<message>
<source>Snap to</source>
<translation>標準値へ</translation>
</message>
<message>
<source>Set every R, L and C to its nearest preferred value</source>
<translation>すべての R、L、C を最も近い標準値にする</translation>
</message>
<message>
<source>Which part matters most</source>
<translation>影響の大きい部品</translation>
</message>
<message>
<source>Monte Carlo</source>
<translation>モンテカルロ</translation>
</message>
<message>
<source>Find the yield, with each value spread evenly within its tolerance</source>
<translation>各値が許容差内に一様に分布するとして、歩留まりを求めます</translation>
</message>
<message>
<source>Most margin</source>
<translation>余裕を最大に</translation>
</message>
<message>
<source>Make the least margin as wide as it can be, even if every goal is met</source>
<translation>すべての目標を満たしていても、最小の余裕をできるだけ大きくします</translation>
</message>
<message>
<source>Working…</source>
<translation>処理中…</translation>
</message>
<message>
<source>Optimise</source>
<translation>最適化</translation>
</message>
<message>
<source>Change the parameters</source>
<translation>パラメータの変更</translation>
</message>
<message>
<source>Snap to {series}</source>
<translation>{series} への丸め</translation>
</message>
<message>
<source>The project changed meanwhile, so the result was not applied.</source>
<translation>途中でプロジェクトが変更されたため、結果は適用しませんでした。</translation>
</message>
<message>
<source>Worst at</source>
<translation>最悪となる値</translation>
</message>
<message>
<source>Margin taken</source>
<translation>余裕の減少</translation>
</message>
<message>
<source>Margin left</source>
<translation>残る余裕</translation>
</message>
<message>
<source>Passes</source>
<translation>合格</translation>
</message>
<message>
<source>Fails</source>
<translation>不合格</translation>
</message>
<message>
<source>Delay</source>
<translation>遅延</translation>
</message>
<message>
<source>A positive delay moves the plane toward {name}, removing that much matched line.</source>
<translation>正の遅延は基準面を {name} の側へ動かし、その分の整合線路を除きます。</translation>
</message>
<message>
<source>{length} of air, {angle} at the marker</source>
<translation>空気中で {length}、マーカーで {angle}</translation>
</message>
<message>
<source>Ends in</source>
<translation>終端</translation>
</message>
<message>
<source>None</source>
<translation>なし</translation>
</message>
<message>
<source>Single-ended to mixed mode</source>
<translation>シングルエンドからミックスドモードへ</translation>
</message>
<message>
<source>Mixed mode to single-ended</source>
<translation>ミックスドモードからシングルエンドへ</translation>
</message>
<message>
<source>Keep these ports, in this order</source>
<translation>残すポート（この順）</translation>
</message>
<message>
<source>Conversion</source>
<translation>変換</translation>
</message>
<message>
<source>What becomes of each port</source>
<translation>各ポートの扱い</translation>
</message>
<message>
<source>Modes count the kept ports. In D1,2 port 2 is the negative terminal. Type an impedance to terminate a port; 0 is a short and inf an open.</source>
<translation>モードの番号は残したポートで数えます。D1,2 ではポート 2 が負端子です。インピーダンスを入力するとそのポートを終端します（0 は短絡、inf は開放）。</translation>
</message>
<message>
<source>Ports of {name}</source>
<translation>{name} のポート</translation>
</message>
<message>
<source>Terminated</source>
<translation>終端済み</translation>
</message>
<message>
<source>Becomes</source>
<translation>変換後</translation>
</message>
<message>
<source>In the xy plane</source>
<translation>xy 面</translation>
</message>
<message>
<source>In the xz plane</source>
<translation>xz 面</translation>
</message>
<message>
<source>In the yz plane</source>
<translation>yz 面</translation>
</message>
<message>
<source>Current</source>
<translation>電流</translation>
</message>
<message>
<source>Quantity</source>
<translation>表示する量</translation>
</message>
<message>
<source>Cut of the pattern</source>
<translation>指向性の断面</translation>
</message>
<message>
<source>Current along the wires</source>
<translation>導線上の電流分布</translation>
</message>
<message>
<source>Gain pattern</source>
<translation>利得の指向性</translation>
</message>
<message>
<source>Sources and loads…</source>
<translation>電源と負荷…</translation>
</message>
<message>
<source>Along the wire</source>
<translation>導線に沿った位置</translation>
</message>
<message>
<source>The highest gain in this plane is {gain} dBi, at {angle}° from {first} toward {second}.</source>
<translation>この面での最大利得は {gain} dBi で、方向は {first} から {second} へ {angle}° です。</translation>
</message>
<message>
<source>Readings and fit</source>
<translation>測定値とフィット</translation>
</message>
<message>
<source>Circle and centre</source>
<translation>円と中心</translation>
</message>
<message>
<source>Chords and crossover</source>
<translation>弦と交点</translation>
</message>
<message>
<source>Iconocentre</source>
<translation>イコノセンタ</translation>
</message>
<message>
<source>|S22| and |S12 S21|</source>
<translation>|S22| と |S12 S21|</translation>
</message>
<message>
<source>Phases</source>
<translation>位相</translation>
</message>
<message>
<source>The readings lie on a circle.</source>
<translation>測定値は円周上にあります。</translation>
</message>
<message>
<source>Chords between shorts λ/4 apart meet at the crossover K. K is not S11.</source>
<translation>λ/4 離れた短絡どうしを結ぶ弦は交点 K で交わります。K は S11 ではありません。</translation>
</message>
<message>
<source>The two-port bends the diameters between those shorts into arcs, which meet at S11.</source>
<translation>2ポートはそれらの短絡を結ぶ直径を円弧に写し、円弧は S11 で交わります。</translation>
</message>
<message>
<source>Dashed: the perpendiculars to CK at C and at K meet the circle at A and B. AB cuts CK at the iconocentre, which is S11.</source>
<translation>破線：C と K で CK に立てた垂線は、A と B で円と交わります。AB と CK の交点がイコノセンタ、つまり S11 です。</translation>
</message>
<message>
<source>The iconocentre's distance from C, against the dashed radius R, gives the magnitudes.</source>
<translation>C からイコノセンタまでの距離と破線の半径 R の比から、大きさが求まります。</translation>
</message>
<message>
<source>The dashed chord from w₀, the reading at x = 0, through S11 ends at Q. The angle to CQ is ∠S12 S21 from the horizontal, and ∠S22 from the line through S11 and C.</source>
<translation>x = 0 での測定値 w₀ から S11 を通る破線の弦は Q で終わります。CQ までの角は、水平線から測ると ∠S12 S21、S11 と C を通る直線から測ると ∠S22 です。</translation>
</message>
<message>
<source>True S11</source>
<translation>S11 の真値</translation>
</message>
<message>
<source>No two pairs of shorts lie λ/4 apart, so the chords join points of the fit.</source>
<translation>λ/4 離れた短絡の組が2組ないため、弦はフィット上の点を結んでいます。</translation>
</message>
<message>
<source>Deschamps construction</source>
<translation>デシャンの作図</translation>
</message>
<message>
<source>Steps of the construction</source>
<translation>作図の手順</translation>
</message>
<message>
<source>Type the readings above, paste them, or drop one-port files on them. Click a point to exclude it. More than three give standard errors.</source>
<translation>上の表に測定値を入力するか、貼り付けるか、1 ポートのファイルをドロップしてください。点をクリックすると除外します。4 点以上あれば標準誤差が求まります。</translation>
</message>
<message>
<source>Each numbered point is a reading w, the reflection at the input. The circle is their least-squares fit. Click a point to exclude it, or go on to the next step.</source>
<translation>番号の付いた点は測定値 w（入力側の反射係数）で、円はその最小二乗フィットです。点をクリックして除外するか、次の手順へ進んでください。</translation>
</message>
<message>
<source>Input plane</source>
<translation>入力平面</translation>
</message>
<message>
<source>Drag the circle by its centre, or resize it by its edge.</source>
<translation>中心をドラッグすると円が動き、縁をドラッグすると大きさが変わります。</translation>
</message>
<message>
<source>Position of the short</source>
<translation>短絡板の位置</translation>
</message>
<message>
<source>Grid</source>
<translation>格子</translation>
</message>
<message>
<source>Carry the Smith grid through the two-port</source>
<translation>スミスチャートの格子を2ポートで写像する</translation>
</message>
<message>
<source>Load plane, Γ</source>
<translation>負荷平面 Γ</translation>
</message>
<message>
<source>Input plane, w</source>
<translation>入力平面 w</translation>
</message>
<message>
<source>Short</source>
<translation>短絡</translation>
</message>
<message>
<source>Back to the sliding short, |Γ| = 1</source>
<translation>可変短絡板（|Γ| = 1）に戻す</translation>
</message>
<message>
<source>Measure…</source>
<translation>測定…</translation>
</message>
<message>
<source>Select a two-port or a circuit.</source>
<translation>2 ポートまたは回路を選択してください。</translation>
</message>
<message>
<source>S11, from Γ = 0</source>
<translation>S11（Γ = 0 の像）</translation>
</message>
<message>
<source>The circle passes through Γ = 1/S22, where w is infinite, so its image is a straight line.</source>
<translation>円が Γ = 1/S22（w が無限大の点）を通るため、像は直線になります。</translation>
</message>
<message>
<source>S12·S21 = 0: port 1 can't see the load, so every load gives the one point S11.</source>
<translation>S12·S21 = 0：ポート 1 から負荷が見えないため、どの負荷も一点 S11 に写ります。</translation>
</message>
<message>
<source>Centre C = {centre}, radius R = {radius}.</source>
<translation>中心 C = {centre}、半径 R = {radius}。</translation>
</message>
<message>
<source>The circle encloses Γ = 1/S22, so its inside lands outside the image.</source>
<translation>円が Γ = 1/S22 を囲むため、内側は像の外側に写ります。</translation>
</message>
<message>
<source>Passive loads give |w| &gt; 1: the two-port is active.</source>
<translation>受動負荷で |w| &gt; 1 になります。この2ポートは能動です。</translation>
</message>
<message>
<source>These are the blocks without the load.</source>
<translation>負荷を除いたブロック部分です。</translation>
</message>
<message>
<source>These are ports 1 and 2.</source>
<translation>ポート 1 と 2 を示しています。</translation>
</message>
<message>
<source>Add a marker here</source>
<translation>ここにマーカーを追加</translation>
</message>
<message>
<source>Markers</source>
<translation>マーカー</translation>
</message>
<message>
<source>Find</source>
<translation>サーチ</translation>
</message>
<message>
<source>Move the active marker to…</source>
<translation>アクティブなマーカーの移動先…</translation>
</message>
<message>
<source>Add a marker at…</source>
<translation>マーカーを追加…</translation>
</message>
<message>
<source>Add at…</source>
<translation>追加…</translation>
</message>
<message>
<source>Add a marker</source>
<translation>マーカーを追加</translation>
</message>
<message>
<source>Add a delta marker to {name}</source>
<translation>{name} のデルタマーカーを追加</translation>
</message>
<message>
<source>Read {name} against</source>
<translation>{name} の基準</translation>
</message>
<message>
<source>Nothing</source>
<translation>なし</translation>
</message>
<message>
<source>Remove {name}</source>
<translation>{name} を削除</translation>
</message>
<message>
<source>Remove the others</source>
<translation>ほかをすべて削除</translation>
</message>
<message>
<source>Copy the table</source>
<translation>表をコピー</translation>
</message>
<message>
<source>at</source>
<translation>レベル</translation>
</message>
<message>
<source>by</source>
<translation>突出量</translation>
</message>
<message>
<source>Trace to search</source>
<translation>サーチするトレース</translation>
</message>
<message>
<source>Track</source>
<translation>追従</translation>
</message>
<message>
<source>Search again whenever the network changes</source>
<translation>回路網が変わるたびにサーチし直します</translation>
</message>
<message>
<source>The one before</source>
<translation>前へ</translation>
</message>
<message>
<source>The next one</source>
<translation>次へ</translation>
</message>
<message>
<source>in</source>
<translation>範囲</translation>
</message>
<message>
<source>The lower end must be below the upper.</source>
<translation>下限は上限より小さくしてください。</translation>
</message>
<message>
<source>Type one</source>
<translation>入力する</translation>
</message>
<message>
<source>Start a matrix in this form</source>
<translation>この表現で行列の入力を始める</translation>
</message>
<message>
<source>Copy for {program}</source>
<translation>{program} 用にコピー</translation>
</message>
<message>
<source>Paste as the whole matrix</source>
<translation>行列全体として貼り付け</translation>
</message>
<message>
<source>Copy or paste {form}</source>
<translation>{form}のコピーと貼り付け</translation>
</message>
<message>
<source>Notation</source>
<translation>表記</translation>
</message>
<message>
<source>Mixed</source>
<translation>混合</translation>
</message>
<message>
<source>What drives each port: a, I or V</source>
<translation>各ポートの入力（a、I、V）</translation>
</message>
<message>
<source>Equivalent T</source>
<translation>T 形等価回路</translation>
</message>
<message>
<source>Equivalent π</source>
<translation>π 形等価回路</translation>
</message>
<message>
<source>You are now editing a copy of {name} at {frequency}. The original is unchanged.</source>
<translation>{name} の {frequency} でのコピーを編集しています。元の回路網は変わりません。</translation>
</message>
<message>
<source>Type one of a, I or V for each of the {ports} ports.</source>
<translation>{ports} 個のポートそれぞれに a、I、V のいずれかを入力してください。</translation>
</message>
<message>
<source>{name}: typed, the same at every frequency.</source>
<translation>{name}：入力した行列で、全周波数で同じです。</translation>
</message>
<message>
<source>{name} at {frequency}. Typing in a cell makes a copy.</source>
<translation>{frequency} での {name}。セルに入力するとコピーが作られます。</translation>
</message>
<message>
<source>It holds if the residual is at most {limit}.</source>
<translation>残差が {limit} 以下なら成り立つとします。</translation>
</message>
<message>
<source>Traces</source>
<translation>トレース</translation>
</message>
<message>
<source>Formulas, with ; between them. Another network's entry is "its name".S21</source>
<translation>式を ; で区切ります。ほかの回路網の要素は "名前".S21 と書きます</translation>
</message>
<message>
<source>Type a formula, such as db(S21)-db(S31)</source>
<translation>db(S21)-db(S31) などの式を入力</translation>
</message>
<message>
<source>Complex traces make a polar plot, which can't show real ones too.</source>
<translation>複素数のトレースは極座標になるため、実数のトレースと一緒には表示できません。</translation>
</message>
<message>
<source>That is against time. Type it under Time domain.</source>
<translation>時間に対するトレースです。「時間領域」で入力してください。</translation>
</message>
<message>
<source>A trace against time is made with tdr, step, impulse or bandpass.</source>
<translation>時間のトレースは tdr、step、impulse、bandpass で作ります。</translation>
</message>
<message>
<source>Log</source>
<translation>対数</translation>
</message>
<message>
<source>A logarithmic axis has only values above zero.</source>
<translation>対数軸には正の値しか表示できません。</translation>
</message>
<message>
<source>Pairs of ports</source>
<translation>ポートのペア</translation>
</message>
<message>
<source>Change the pairs</source>
<translation>ペアを変更</translation>
</message>
<message>
<source>The + and − port of each pair. Empty it for the suggested ones.</source>
<translation>各ペアの + と − のポートです。空にすると推定したペアに戻ります。</translation>
</message>
<message>
<source>Suggested.</source>
<translation>推定。</translation>
</message>
<message>
<source>Differential {differential}, common {common}.</source>
<translation>差動 {differential}、同相 {common}。</translation>
</message>
<message>
<source>Series Z0i</source>
<translation>内部インピーダンス Z0i</translation>
</message>
<message>
<source>Shunt Y0i</source>
<translation>内部アドミタンス Y0i</translation>
</message>
<message>
<source>∥ R</source>
<translation>∥ R</translation>
</message>
<message>
<source>∥ L</source>
<translation>∥ L</translation>
</message>
<message>
<source>∥ C</source>
<translation>∥ C</translation>
</message>
<message>
<source>What was done to the port</source>
<translation>ポートに行った操作</translation>
</message>
<message>
<source>Before</source>
<translation>変更前</translation>
</message>
<message>
<source>Changes at each port</source>
<translation>各ポートの変更</translation>
</message>
<message>
<source>Internal impedance</source>
<translation>内部インピーダンス</translation>
</message>
<message>
<source>Add Z0i</source>
<translation>Z0i を付加</translation>
</message>
<message>
<source>Remove Z0i</source>
<translation>Z0i を除去</translation>
</message>
<message>
<source>Internal admittance</source>
<translation>内部アドミタンス</translation>
</message>
<message>
<source>Add Y0i</source>
<translation>Y0i を付加</translation>
</message>
<message>
<source>Remove Y0i</source>
<translation>Y0i を除去</translation>
</message>
<message>
<source>Wave definition</source>
<translation>波の定義</translation>
</message>
<message>
<source>Further step</source>
<translation>次の操作</translation>
</message>
<message>
<source>Start another change from this result</source>
<translation>この結果からさらに変更を始める</translation>
</message>
<message>
<source>After</source>
<translation>変更後</translation>
</message>
<message>
<source>Y′ = Y {sign} diag(Y0i) changes the circuit.</source>
<translation>Y′ = Y {sign} diag(Y0i) は回路を変えます。</translation>
</message>
<message>
<source>Z′ = Z {sign} diag(Z0i) changes the circuit.</source>
<translation>内部インピーダンス Z0i は回路を変えます：Z′ = Z {sign} diag(Z0i)。</translation>
</message>
<message>
<source>Renormalising changes only S: the circuit and its Z stay.</source>
<translation>再正規化で変わるのは S だけで、回路と Z は変わりません。</translation>
</message>
<message>
<source>Type in the table. The result becomes a new network.</source>
<translation>表に入力してください。結果は新しい回路網になります。</translation>
</message>
<message>
<source>Entries to plot</source>
<translation>表示する要素</translation>
</message>
<message>
<source>Click an entry to show or hide its trace.</source>
<translation>要素をクリックすると表示・非表示を切り替えます。</translation>
</message>
<message>
<source>How the part was measured</source>
<translation>部品の測定方法</translation>
</message>
<message>
<source>This entry has no such quantity.</source>
<translation>この要素にその量はありません。</translation>
</message>
<message>
<source>Polar plot</source>
<translation>極座標グラフ</translation>
</message>
<message>
<source>Response plot</source>
<translation>周波数特性のグラフ</translation>
</message>
<message>
<source>The selected network has none of this plot's traces.</source>
<translation>選択中の回路網には、このグラフのトレースがありません。</translation>
</message>
<message>
<source>Click an entry in the grid above, or type a formula.</source>
<translation>上の表の要素をクリックするか、式を入力してください。</translation>
</message>
<message>
<source>At {frequency}, against {value}</source>
<translation>{frequency} での {value}</translation>
</message>
<message>
<source>The traces lie outside the limits that are typed under Axes.</source>
<translation>トレースは「軸」で入力した範囲の外にあります。</translation>
</message>
<message>
<source>passes</source>
<translation>合格</translation>
</message>
<message>
<source>fails</source>
<translation>不合格</translation>
</message>
<message>
<source>A limit line is also a goal of the optimiser.</source>
<translation>リミットラインは最適化の目標にもなります。</translation>
</message>
<message>
<source>Add a limit</source>
<translation>リミットを追加</translation>
</message>
<message>
<source>Input resistance and reactance</source>
<translation>入力抵抗とリアクタンス</translation>
</message>
<message>
<source>Add a plot below</source>
<translation>下にグラフを追加</translation>
</message>
<message>
<source>Add on a second y axis</source>
<translation>第 2 の y 軸に追加</translation>
</message>
<message>
<source>Remove this plot</source>
<translation>このグラフを削除</translation>
</message>
<message>
<source>Edit plot {number}: {title}</source>
<translation>グラフ {number} を編集: {title}</translation>
</message>
<message>
<source>Plot against a value</source>
<translation>値を横軸にする</translation>
</message>
<message>
<source>A family of curves over</source>
<translation>値を変えた曲線群</translation>
</message>
<message>
<source>Replace all by</source>
<translation>すべて置き換える</translation>
</message>
<message>
<source>Curves</source>
<translation>曲線の数</translation>
</message>
<message>
<source>Value to step</source>
<translation>変化させる値</translation>
</message>
<message>
<source>curves</source>
<translation>本</translation>
</message>
<message>
<source>Plot against frequency alone</source>
<translation>周波数だけに対する表示に戻す</translation>
</message>
<message>
<source>Family over</source>
<translation>曲線群</translation>
</message>
<message>
<source>Against</source>
<translation>横軸</translation>
</message>
<message>
<source>Plots</source>
<translation>グラフ</translation>
</message>
<message>
<source>Add, arrange and export plots</source>
<translation>グラフの追加、配置、書き出し</translation>
</message>
<message>
<source>Axes</source>
<translation>軸</translation>
</message>
<message>
<source>Type the axes' limits</source>
<translation>軸の範囲を入力します</translation>
</message>
<message>
<source>Limits</source>
<translation>リミット</translation>
</message>
<message>
<source>Limit lines, with pass or fail</source>
<translation>リミットラインと合否</translation>
</message>
<message>
<source>Show it in mixed mode</source>
<translation>ミックスドモードで表示</translation>
</message>
<message>
<source>Show its |Z|, ESR, C and L</source>
<translation>|Z|、ESR、C、L を表示</translation>
</message>
<message>
<source>On a line of the chart's Z0, the first voltage minimum is {length} from the load.</source>
<translation>チャートの Z0 の線路では、最初の電圧最小点は負荷から {length} です。</translation>
</message>
<message>
<source>Impedance grid, in Ω</source>
<translation>インピーダンスの格子（Ω）</translation>
</message>
<message>
<source>Admittance grid, in mS</source>
<translation>アドミタンスの格子（mS）</translation>
</message>
<message>
<source>VSWR circles</source>
<translation>等 VSWR 円</translation>
</message>
<message>
<source>Arcs of constant Q</source>
<translation>等 Q 曲線</translation>
</message>
<message>
<source>Paper</source>
<translation>図表紙</translation>
</message>
<message>
<source>The printed chart, with a radial line that reads its rim</source>
<translation>印刷されたチャートと、外周の目盛を読む半径線</translation>
</message>
<message>
<source>Smith chart</source>
<translation>スミスチャート</translation>
</message>
<message>
<source>Label the grid in normalised values</source>
<translation>目盛を正規化した値で表示</translation>
</message>
<message>
<source>Path</source>
<translation>軌跡</translation>
</message>
<message>
<source>The path from the load to the input</source>
<translation>負荷から入力までの軌跡</translation>
</message>
<message>
<source>Print the paper chart to a PDF page</source>
<translation>チャートを PDF の1ページに印刷</translation>
</message>
<message>
<source>Print to PDF…</source>
<translation>PDF に印刷…</translation>
</message>
<message>
<source>Print to PDF</source>
<translation>PDF に印刷</translation>
</message>
<message>
<source>Drag to tune {name}; with Shift, its neighbour too.</source>
<translation>ドラッグで {name} を調整、Shift で隣のブロックも調整します。</translation>
</message>
<message>
<source>Equivalent circuit</source>
<translation>等価回路</translation>
</message>
<message>
<source>propagating</source>
<translation>伝搬</translation>
</message>
<message>
<source>evanescent</source>
<translation>非伝搬（エバネッセント）</translation>
</message>
<message>
<source>One multi-port ideal transformer</source>
<translation>1つの多ポート理想変成器</translation>
</message>
<message>
<source>Section {number}</source>
<translation>区間 {number}</translation>
</message>
<message>
<source>Step</source>
<translation>ステップ</translation>
</message>
<message>
<source>Section</source>
<translation>区間</translation>
</message>
<message>
<source>Turns ratios</source>
<translation>変成比</translation>
</message>
<message>
<source>n[q, p] joins its mode q to the aperture's mode p.</source>
<translation>n[q, p] はこの区間のモード q と開口のモード p を結合します。</translation>
</message>
<message>
<source>at cut-off</source>
<translation>遮断点</translation>
</message>
<message>
<source>Voltage, instantaneous</source>
<translation>電圧（瞬時値）</translation>
</message>
<message>
<source>Current density, instantaneous</source>
<translation>電流密度（瞬時値）</translation>
</message>
<message>
<source>Voltage, amplitude</source>
<translation>電圧（振幅）</translation>
</message>
<message>
<source>Current density, amplitude</source>
<translation>電流密度（振幅）</translation>
</message>
<message>
<source>Field map</source>
<translation>電磁界分布図</translation>
</message>
<message>
<source>Step {first}–{second}</source>
<translation>ステップ {first}–{second}</translation>
</message>
<message>
<source>Entry</source>
<translation>要素</translation>
</message>
<message>
<source>Distance from the converged value</source>
<translation>収束値からの差</translation>
</message>
<message>
<source>Convergence</source>
<translation>収束</translation>
</message>
<message>
<source>Converged</source>
<translation>収束値</translation>
</message>
<message>
<source>(0, 0): a plain junction of ideal lines</source>
<translation>(0, 0)：理想線路の単純な接続</translation>
</message>
<message>
<source>{quantity}, left side</source>
<translation>{quantity}（左側）</translation>
</message>
<message>
<source>{quantity}, right side</source>
<translation>{quantity}（右側）</translation>
</message>
<message>
<source>Voltage across the step</source>
<translation>ステップ断面の電圧</translation>
</message>
<message>
<source>Current density across the step</source>
<translation>ステップ断面の電流密度</translation>
</message>
<message>
<source>The sides differ by {voltage} in V and {current} in J (rms).</source>
<translation>両側の差は V で {voltage}、J で {current} です（rms）。</translation>
</message>
<message>
<source>Power S, propagating modes</source>
<translation>電力散乱行列（伝搬モード）</translation>
</message>
<message>
<source>Voltage S, evanescent modes too</source>
<translation>電圧散乱行列（非伝搬モードを含む）</translation>
</message>
<message>
<source>Modal scattering matrix</source>
<translation>モード散乱行列</translation>
</message>
<message>
<source>Right</source>
<translation>右</translation>
</message>
<message>
<source>Left</source>
<translation>左</translation>
</message>
<message>
<source>A column is the incident mode. Orders up to {order} are listed.</source>
<translation>列が入射モードです。{order} 次まで表示しています。</translation>
</message>
<message>
<source>Incident waves</source>
<translation>入射波</translation>
</message>
<message>
<source>Results</source>
<translation>結果</translation>
</message>
<message>
<source>Fields</source>
<translation>電磁界</translation>
</message>
<message>
<source>Aperture</source>
<translation>開口</translation>
</message>
<message>
<source>Modal S</source>
<translation>モード S</translation>
</message>
<message>
<source>Wave from the left</source>
<translation>左からの入射波</translation>
</message>
<message>
<source>Wave from the right</source>
<translation>右からの入射波</translation>
</message>
<message>
<source>Mode {order}</source>
<translation>モード {order}</translation>
</message>
<message>
<source>Rise time</source>
<translation>立ち上がり</translation>
</message>
<message>
<source>Horizontal axis</source>
<translation>横軸</translation>
</message>
<message>
<source>Time</source>
<translation>時間</translation>
</message>
<message>
<source>Distance</source>
<translation>距離</translation>
</message>
<message>
<source>Window</source>
<translation>窓関数</translation>
</message>
<message>
<source>Remove it, and keep the rest</source>
<translation>ここを除いて残りを使う</translation>
</message>
<message>
<source>Gate</source>
<translation>ゲート</translation>
</message>
<message>
<source>Make a network of one part of this response</source>
<translation>この応答の一部から回路網を作ります</translation>
</message>
<message>
<source>Sweep from 0 Hz</source>
<translation>0 Hz から掃引</translation>
</message>
<message>
<source>Band-pass mode</source>
<translation>バンドパスモード</translation>
</message>
<message>
<source>The response reaches from {first} to {last}.</source>
<translation>応答の範囲は {first} から {last} までです。</translation>
</message>
<message>
<source>Time, there and back</source>
<translation>時間 (往復)</translation>
</message>
<message>
<source>Phase velocity</source>
<translation>位相速度</translation>
</message>
<message>
<source>Lines and power</source>
<translation>線路と電力</translation>
</message>
<message>
<source>Power lost</source>
<translation>損失電力</translation>
</message>
<message>
<source>1 V peak incident brings {available}: {reflected} reflected, {lost} lost, {delivered} delivered.</source>
<translation>入射波の波高値 1 V で {available}：反射 {reflected}、損失 {lost}、負荷へ {delivered}。</translation>
</message>
<message>
<source>|V| and |I|</source>
<translation>|V| と |I|</translation>
</message>
<message>
<source>|I| in amperes</source>
<translation>|I|（アンペア）</translation>
</message>
<message>
<source>Incident and reflected waves</source>
<translation>入射波と反射波</translation>
</message>
<message>
<source>v(z, t)</source>
<translation>v(z, t)</translation>
</message>
<message>
<source>v(z, t), each wave apart</source>
<translation>v(z, t)、波ごとに分けて</translation>
</message>
<message>
<source>Incident</source>
<translation>入射波</translation>
</message>
<message>
<source>Reflected</source>
<translation>反射波</translation>
</message>
<message>
<source>Voltage</source>
<translation>電圧</translation>
</message>
<message>
<source>Incident, to the right</source>
<translation>入射波（右向き）</translation>
</message>
<message>
<source>Reflected, to the left</source>
<translation>反射波（左向き）</translation>
</message>
<message>
<source>Their sum</source>
<translation>両者の和</translation>
</message>
<message>
<source>max {distance}</source>
<translation>最大 {distance}</translation>
</message>
<message>
<source>min {distance}</source>
<translation>最小 {distance}</translation>
</message>
<message>
<source>Γ {gamma} on {line}</source>
<translation>{line} 上の Γ {gamma}</translation>
</message>
<message>
<source>In λ</source>
<translation>λ 単位</translation>
</message>
<message>
<source>In metres</source>
<translation>メートル単位</translation>
</message>
<message>
<source>Block by block</source>
<translation>ブロックごと</translation>
</message>
<message>
<source>Cursor</source>
<translation>カーソル</translation>
</message>
<message>
<source>from the stub's end</source>
<translation>スタブの先端から</translation>
</message>
<message>
<source>from the junction</source>
<translation>接続点から</translation>
</message>
<message>
<source>from the load</source>
<translation>負荷から</translation>
</message>
<message>
<source>from the source</source>
<translation>電源から</translation>
</message>
<message>
<source>Waves along the circuit</source>
<translation>回路に沿った波動</translation>
</message>
<message>
<source>Where distances begin</source>
<translation>距離の起点</translation>
</message>
<message>
<source>Which line</source>
<translation>表示する線路</translation>
</message>
<message>
<source>The line is not that long.</source>
<translation>線路はそれほど長くありません。</translation>
</message>
<message>
<source>Inside {name}</source>
<translation>{name} の内部</translation>
</message>
<message>
<source>Main line</source>
<translation>主線路</translation>
</message>
<message>
<source>Distance from the stub's end</source>
<translation>スタブの先端からの距離</translation>
</message>
<message>
<source>Distance from the junction</source>
<translation>分岐点からの距離</translation>
</message>
<message>
<source>Distance from the load</source>
<translation>負荷からの距離</translation>
</message>
<message>
<source>Distance from the source</source>
<translation>電源からの距離</translation>
</message>
<message>
<source>What to work out</source>
<translation>計算する内容</translation>
</message>
<message>
<source>From this form</source>
<translation>変換元の形式</translation>
</message>
<message>
<source>To this form</source>
<translation>変換先の形式</translation>
</message>
<message>
<source>Copy as LaTeX</source>
<translation>LaTeX としてコピー</translation>
</message>
<message>
<source>The chosen match</source>
<translation>選んだ整合回路</translation>
</message>
<message>
<source>Animate</source>
<translation>アニメーション</translation>
</message>
<message>
<source>Projects and networks</source>
<translation>プロジェクトと回路網</translation>
</message>
<message>
<source>All files</source>
<translation>すべてのファイル</translation>
</message>
<message>
<source>Open</source>
<translation>開く</translation>
</message>
<message>
<source>{name} exists. Replace it?</source>
<translation>{name} はすでにあります。置き換えますか？</translation>
</message>
<message>
<source>{name} could not be saved: {cause}. Any file of that name is unchanged.</source>
<translation>{name} を保存できませんでした：{cause}。同名の既存ファイルは変更されていません。</translation>
</message>
<message>
<source>auto</source>
<translation>自動</translation>
</message>
<message>
<source>Real, imaginary</source>
<translation>実部・虚部</translation>
</message>
<message>
<source>Magnitude, angle</source>
<translation>振幅・角度</translation>
</message>
<message>
<source>dB, angle</source>
<translation>dB・角度</translation>
</message>
<message>
<source>Matrix entry</source>
<translation>行列の要素</translation>
</message>
<message>
<source>Z doesn't exist: the port currents can't be chosen freely, as in a series element, a thru or an open.</source>
<translation>Z は存在しません。直列素子、直結、開放のように、ポート電流を自由に選べないためです。</translation>
</message>
<message>
<source>Y doesn't exist: the port voltages can't be chosen freely, as in a shunt element, a thru or a short.</source>
<translation>Y は存在しません。並列素子、直結、短絡のように、ポート電圧を自由に選べないためです。</translation>
</message>
<message>
<source>It doesn't exist: S21 is zero (or singular), so the right side says nothing about the left.</source>
<translation>存在しません。S21 が 0（または特異）のため、右側から左側が決まりません。</translation>
</message>
<message>
<source>S doesn't exist: the network would oscillate when ended in its references.</source>
<translation>S は存在しません。基準インピーダンスで終端すると回路網が発振します。</translation>
</message>
<message>
<source>It doesn't exist: the network ties this form's inputs to each other, so they can't be chosen freely.</source>
<translation>存在しません。この表現の入力が回路網によって互いに拘束され、自由に選べないためです。</translation>
</message>
<message>
<source>Close this message</source>
<translation>このメッセージを閉じる</translation>
</message>
<message>
<source>Export picture…</source>
<translation>画像を書き出す…</translation>
</message>
<message>
<source>Select a cell that takes a number.</source>
<translation>数値を入力できるセルを選択してください。</translation>
</message>
<message>
<source>Paste one value at a time here.</source>
<translation>ここには値を 1 つずつ貼り付けてください。</translation>
</message>
<message>
<source>“{text}” holds more than one number.</source>
<translation>「{text}」には数値が複数あります。</translation>
</message>
<message>
<source>The comma in “{text}” could mark decimals or thousands. Use a point, or leave it out.</source>
<translation>「{text}」のコンマは小数点か桁区切りか判別できません。ピリオドを使うか、省いてください。</translation>
</message>
<message>
<source>“{text}” is not a value in {unit}.</source>
<translation>「{text}」は {unit} の値ではありません。</translation>
</message>
<message>
<source>“{text}” is not a length. Type one like 30 mm, 90° or 0.25λ.</source>
<translation>「{text}」は長さではありません。30 mm、90°、0.25λ のように入力してください。</translation>
</message>
<message>
<source>The working is shown for at most {limit} blocks.</source>
<translation>計算過程を表示できるのは {limit} ブロックまでです。</translation>
</message>
<message>
<source>Each block has [V1; I1] = F [V2; −I2], so the circuit's F is their product, from port 1 on.</source>
<translation>各ブロックは [V1; I1] = F [V2; −I2] を満たすので、回路の F はポート 1 側から順にとったその積です。</translation>
</message>
<message>
<source>Nothing passes this block, so it has no F.</source>
<translation>このブロックは何も通さないので、F がありません。</translation>
</message>
<message>
<source>With the load:</source>
<translation>負荷をつなぐと：</translation>
</message>
<message>
<source>From the load toward the source, one block at a time.</source>
<translation>負荷から電源へ向かって、1ブロックずつ計算します。</translation>
</message>
<message>
<source>Against port 1's reference:</source>
<translation>ポート 1 の基準インピーダンスに対して：</translation>
</message>
<message>
<source>With the load on port {port}:</source>
<translation>ポート {port} に負荷をつなぐと：</translation>
</message>
<message>
<source>From the F matrix:</source>
<translation>F 行列からは：</translation>
</message>
<message>
<source>Choose two different forms.</source>
<translation>異なる2つの形式を選んでください。</translation>
</message>
<message>
<source>{form} doesn't exist for this network.</source>
<translation>この回路網には {form} が存在しません。</translation>
</message>
<message>
<source>The textbook's formulas are for real references, so S is taken against those on the way.</source>
<translation>教科書の式は実数の基準インピーダンス用なので、途中で S をそれに対して表します。</translation>
</message>
<message>
<source>The denominator is zero.</source>
<translation>分母が 0 です。</translation>
</message>
<message>
<source>What has to be inverted is singular.</source>
<translation>逆行列をとるべき行列が特異です。</translation>
</message>
<message>
<source>Send a unit wave into each port in turn. P holds the form's outputs, and Q its inputs.</source>
<translation>各ポートに順に単位の波を入射します。P はこの形式の出力、Q は入力です。</translation>
</message>
<message>
<source>The series part brings the reactance to X′, at which the conductance is the source's.</source>
<translation>直列素子でリアクタンスを X′ にすると、コンダクタンスが電源と等しくなります。</translation>
</message>
<message>
<source>The shunt part brings the susceptance to B′, at which the resistance is the source's.</source>
<translation>並列素子でサセプタンスを B′ にすると、抵抗が電源と等しくなります。</translation>
</message>
<message>
<source>The other part cancels what is left.</source>
<translation>もう一方の素子で残りを打ち消します。</translation>
</message>
<message>
<source>As parts:</source>
<translation>素子の値は：</translation>
</message>
<message>
<source>The line turns Γ to the angle φ, where the resistance is the source's.</source>
<translation>線路で Γ を角 φ まで回すと、抵抗が電源と等しくなります。</translation>
</message>
<message>
<source>The line turns Γ to the angle φ, where the conductance is the source's.</source>
<translation>線路で Γ を角 φ まで回すと、コンダクタンスが電源と等しくなります。</translation>
</message>
<message>
<source>The stub cancels what is left.</source>
<translation>スタブで残りを打ち消します。</translation>
</message>
<message>
<source>The working is shown for L sections and single stubs.</source>
<translation>計算過程を表示できるのは L 形と単一スタブです。</translation>
</message>
<message>
<source>Each new reference reflects Γ against the old one. The circuit stays as it is.</source>
<translation>新しい基準インピーダンスは、元の基準に対して反射係数 Γ をもちます。回路は変わりません。</translation>
</message>
<message>
<source>The waves are a = k (V + Z0 I) and b = k (V − Zb I). Their definition sets k and Zb.</source>
<translation>波は a = k (V + Z0 I)、b = k (V − Zb I) です。k と Zb は波の定義で決まります。</translation>
</message>
<message>
<source>This formula is for real references.</source>
<translation>この式は実数の基準インピーダンス用です。</translation>
</message>
<message>
<source>This formula needs Z, which this network doesn't have.</source>
<translation>この式には Z が必要ですが、この回路網にはありません。</translation>
</message>
<message>
<source>Each port is driven through its reference, so those add to the diagonal of Z.</source>
<translation>各ポートは内部インピーダンス Z0i を通して駆動されるので、それが Z の対角に加わります。</translation>
</message>
<message>
<source>{form} doesn't exist here, so the change is made on the waves directly.</source>
<translation>ここでは {form} が存在しないので、波に対して直接変更します。</translation>
</message>
<message>
<source>An admittance across each port changes the diagonal of Y.</source>
<translation>各ポートに並列なアドミタンスは Y の対角を変えます。</translation>
</message>
<message>
<source>An impedance in series with each port changes the diagonal of Z.</source>
<translation>各ポートに直列な内部インピーダンスは Z の対角を変えます。</translation>
</message>
<message>
<source>Nothing has been changed yet.</source>
<translation>まだ何も変更していません。</translation>
</message>
<message>
<source>Zin, block by block</source>
<translation>Zin をブロックごとに</translation>
</message>
<message>
<source>The product of F matrices</source>
<translation>F 行列の積</translation>
</message>
<message>
<source>The change of ports</source>
<translation>ポートの変更</translation>
</message>
<message>
<source>From one form to another</source>
<translation>形式の変換</translation>
</message>
<message>
<source>A loaded two-port's Zin</source>
<translation>負荷をつないだ2ポートの Zin</translation>
</message>
<message>
<source>S from Z + diag Z0i</source>
<translation>Z + diag Z0i から S</translation>
</message>
</context>
</TS>
